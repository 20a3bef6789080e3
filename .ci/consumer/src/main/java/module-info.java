module org.example.consumer {
  requires org.holor;
  requires org.holor.verify;
}
