! Where the entries of an array lie in memory, whatever its rank, bounds and strides.
module holor_places
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: places, find_places, spacing_of, gather, scatter

  integer, parameter :: highest_rank = 15, highest_indexed = 7
  integer(c_intptr_t), parameter :: bytes = c_sizeof(0.0_c_double)

  ! Entry (i, j, ...), counted from 0, is i * steps(1) + j * steps(2) + ... bytes from the first.
  type :: places
    type(c_ptr) :: first
    integer :: rank
    integer(c_intptr_t) :: extents(highest_rank), steps(highest_rank)
  end type

contains

  ! The array must have entries. The result is false if their places cannot be known.
  logical function find_places(array, p) result(known)
    real(c_double), intent(in), target :: array(..)
    type(places), intent(out) :: p
    integer(c_intptr_t) :: offsets(highest_rank)
    integer :: d

    p%rank = rank(array)
    offsets = 0
    p%first = address(array, offsets)
    do d = 1, p%rank
      p%extents(d) = size(array, d, c_intptr_t)
      p%steps(d) = bytes * product(p%extents(:d - 1))
      if (p%extents(d) == 1 .or. p%rank > highest_indexed) cycle
      offsets(d) = 1
      p%steps(d) = number(address(array, offsets)) - number(p%first)
      offsets(d) = 0
    end do

    ! gfortran passes transpose(cells%rho), and a function's pointer to cells%rho, with strides that
    ! Fortran and C read differently.
    offsets(:p%rank) = p%extents(:p%rank) - 1
    known = c_associated(address(array, offsets), address_in_c(array, offsets))
  end function

  ! The entry at these offsets from the lower bounds, which gfortran leaves at 0 in a temporary. At
  ! a rank that is not listed it is the first entry, or null if the array is not contiguous.
  type(c_ptr) function address(array, offsets)
    real(c_double), intent(in), target :: array(..)
    integer(c_intptr_t), intent(in) :: offsets(highest_rank)
    integer(c_intptr_t) :: i(highest_rank)

    address = c_null_ptr
    if (rank(array) == 0 .or. rank(array) > highest_indexed) then
      ! Inside select rank, gfortran 12 takes any array as contiguous.
      if (is_contiguous(array)) address = c_loc(array)
    end if
    i = offsets
    select rank (array)
    rank (1)
      i(:1) = i(:1) + lbound(array, kind=c_intptr_t)
      address = c_loc(array(i(1)))
    rank (2)
      i(:2) = i(:2) + lbound(array, kind=c_intptr_t)
      address = c_loc(array(i(1), i(2)))
    rank (3)
      i(:3) = i(:3) + lbound(array, kind=c_intptr_t)
      address = c_loc(array(i(1), i(2), i(3)))
    rank (4)
      i(:4) = i(:4) + lbound(array, kind=c_intptr_t)
      address = c_loc(array(i(1), i(2), i(3), i(4)))
    rank (5)
      i(:5) = i(:5) + lbound(array, kind=c_intptr_t)
      address = c_loc(array(i(1), i(2), i(3), i(4), i(5)))
    rank (6)
      i(:6) = i(:6) + lbound(array, kind=c_intptr_t)
      address = c_loc(array(i(1), i(2), i(3), i(4), i(5), i(6)))
    rank (7)
      i(:7) = i(:7) + lbound(array, kind=c_intptr_t)
      address = c_loc(array(i(1), i(2), i(3), i(4), i(5), i(6), i(7)))
    end select
  end function

  ! The same, after the array has gone through a C descriptor.
  type(c_ptr) function address_in_c(array, offsets) bind(c, name='')
    real(c_double), intent(in), target :: array(..)
    integer(c_intptr_t), intent(in) :: offsets(highest_rank)
    address_in_c = address(array, offsets)
  end function

  ! The doubles from each entry to the next, as these dimensions run through them. It is 0 unless
  ! they are evenly spaced, in ascending order.
  integer(c_int64_t) function spacing_of(p, from, to) result(stride)
    type(places), intent(in) :: p
    integer, intent(in) :: from, to
    integer(c_intptr_t) :: step, count
    integer :: d
    stride = 0
    step = bytes
    count = 1
    do d = from, to
      if (p%extents(d) == 1) cycle
      if (count == 1) step = p%steps(d)
      if (p%steps(d) /= count * step) return
      count = count * p%extents(d)
    end do
    if (step > 0 .and. mod(step, bytes) == 0) stride = step / bytes
  end function

  ! Reads all entries, in array element order.
  subroutine gather(p, copy)
    type(places), intent(in) :: p
    real(c_double), intent(out) :: copy(:)
    real(c_double), pointer :: one
    integer(c_intptr_t) :: k
    do k = 1, size(copy, kind=c_intptr_t)
      call c_f_pointer(nth(p, k - 1), one)
      copy(k) = one
    end do
  end subroutine

  subroutine scatter(copy, p)
    real(c_double), intent(in) :: copy(:)
    type(places), intent(in) :: p
    real(c_double), pointer :: one
    integer(c_intptr_t) :: k
    do k = 1, size(copy, kind=c_intptr_t)
      call c_f_pointer(nth(p, k - 1), one)
      one = copy(k)
    end do
  end subroutine

  ! The entry that has so many before it.
  type(c_ptr) function nth(p, before)
    type(places), intent(in) :: p
    integer(c_intptr_t), intent(in) :: before
    integer(c_intptr_t) :: rest, at
    integer :: d
    rest = before
    at = number(p%first)
    do d = 1, p%rank - 1
      at = at + mod(rest, p%extents(d)) * p%steps(d)
      rest = rest / p%extents(d)
    end do
    nth = transfer(at + rest * p%steps(p%rank), nth)
  end function

  integer(c_intptr_t) function number(place)
    type(c_ptr), intent(in) :: place
    number = transfer(place, number)
  end function
end module
