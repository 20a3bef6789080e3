! The functions of libholor that take arrays, indices or strings. The module holor wraps them.
module holor_wrapped
  use, intrinsic :: iso_c_binding
  use holor_direct
  use holor_views, only: view
  implicit none

  include 'wrapped.inc'
end module
