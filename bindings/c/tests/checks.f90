! What the tests in Fortran share. A failed check ends the program.
module checks
  use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_ptr
  use holor, only: HOLOR_OK, holor_last_error
  implicit none

contains

  real(c_double) function abscissa(point, context) bind(c)
    real(c_double), intent(in) :: point(3)
    type(c_ptr), value :: context
    abscissa = merge(0d0, point(1), c_associated(context))
  end function

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop what
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call check(status == HOLOR_OK, holor_last_error())
  end subroutine

  subroutine refused(status, words)
    integer, intent(in) :: status
    character(*), intent(in) :: words
    character(:), allocatable :: message
    message = holor_last_error()
    call check(status /= HOLOR_OK .and. index(message, words) > 0, words // ' is not in ' // message)
  end subroutine

  subroutine near(found, right, what)
    real(c_double), intent(in) :: found(:), right(:)
    character(*), intent(in) :: what
    call check(all(abs(found - right) < 1d-12), what)
  end subroutine
end module
