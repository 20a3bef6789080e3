! The constants and handles of holor.h, and those of its functions that Fortran calls as they are.
module holor_direct
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t, c_null_ptr, c_ptr
  implicit none
  private :: c_double, c_int, c_int64_t, c_null_ptr, c_ptr

  ! Functions of a point. The coordinates that the mesh lacks are 0.
  abstract interface
    real(c_double) function holor_function(x, context) bind(c)
      import
      real(c_double), intent(in) :: x(3)
      type(c_ptr), value :: context
    end function
    subroutine holor_map(x, image, context) bind(c)
      import
      real(c_double), intent(in) :: x(3)
      real(c_double), intent(out) :: image(3)
      type(c_ptr), value :: context
    end subroutine
  end interface

  ! A handle is passed by value, as the pointer that it holds.
  include 'direct.inc'
end module
