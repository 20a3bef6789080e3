! Holor for Fortran. The names are those of holor.h. Arrays bring their own lengths, and indices
! count from 1.
module holor
  use holor_direct
  use holor_fields
  use holor_setup
  use holor_views, only: HOLOR_COMPONENTS_FIRST, HOLOR_COMPONENTS_LAST
  implicit none
  private
  public :: HOLOR_COMPONENTS_FIRST, HOLOR_COMPONENTS_LAST
  include 'names.inc'
end module
