! Tells from the shape of an array how a field lies in it, and makes C's view of it.
module holor_views
  use, intrinsic :: iso_c_binding
  use holor_direct, only: HOLOR_BAD_ARGUMENT
  use holor_places
  implicit none
  private
  public :: view, argument, input, output, finish, misshapen
  public :: HOLOR_COMPONENTS_FIRST, HOLOR_COMPONENTS_LAST

  ! For an array whose shape would fit either way: state(5, n), or state(n, 5).
  integer, parameter :: HOLOR_COMPONENTS_FIRST = 1, HOLOR_COMPONENTS_LAST = 2

  ! C's holor_view.
  type, bind(c) :: view
    type(c_ptr) :: data = c_null_ptr
    integer(c_int64_t) :: size = 0
    integer(c_int) :: components = 1
    integer(c_int64_t) :: value_stride = 1, component_stride = 1
  end type

  ! An array during one call. If no view can describe it, the view is of a copy.
  type :: argument
    type(view) :: view
    type(places) :: places
    real(c_double), pointer :: copy(:)
    logical :: is_output
  end type

  ! In place of the components. The call then fails on every rank, and finish says why.
  integer(c_int), parameter :: ambiguous = -1, unplaced = -2, unsized = -3, too_large = -4

  interface
    subroutine set_error(text) bind(c, name='holor_set_error')
      import
      character(kind=c_char), intent(in) :: text(*)
    end subroutine
  end interface

contains

  ! An array whose components each have so many values. One that does not fit gets another size,
  ! which the library refuses. The result must go to finish.
  type(argument) function input(array, values, layout) result(a)
    real(c_double), intent(in), target :: array(..)
    integer(c_int64_t), intent(in) :: values
    integer, intent(in), optional :: layout
    logical :: first, last

    a%copy => null()
    a%is_output = .false.
    call read_shape(array, values, layout, a%view, first, last)
    if (size(array, kind=c_int64_t) == 0 .or. a%view%components < 0) return
    if (.not. find_places(array, a%places)) then
      a%view%components = unplaced
      return
    end if
    a%view%data = a%places%first
    a%view%value_stride = spacing_of(a%places, merge(2, 1, first), rank(array) - merge(1, 0, last))
    if (first) a%view%component_stride = spacing_of(a%places, 1, 1)
    if (last) a%view%component_stride = spacing_of(a%places, rank(array), rank(array))
    if (a%view%value_stride == 0 .or. a%view%component_stride == 0) call view_copy(a, first)
  end function

  type(argument) function output(array, values, layout) result(a)
    real(c_double), intent(in), target :: array(..)
    integer(c_int64_t), intent(in) :: values
    integer, intent(in), optional :: layout
    a = input(array, values, layout)
    a%is_output = .true.
  end function

  ! Finds the size and the components, and whether the first or the last index counts those.
  subroutine read_shape(array, values, layout, v, first, last)
    real(c_double), intent(in) :: array(..)
    integer(c_int64_t), intent(in) :: values
    integer, intent(in), optional :: layout
    type(view), intent(out) :: v
    logical, intent(out) :: first, last
    integer(c_int64_t) :: total, extents(2)

    total = size(array, kind=c_int64_t)
    v%size = total
    first = .false.
    last = .false.
    if (rank(array) == 0) return
    extents = [size(array, 1, c_int64_t), size(array, rank(array), c_int64_t)]
    if (total < 0 .or. extents(2) < 0) v%components = unsized
    if (rank(array) == 1 .or. v%components == unsized) return

    first = extents(1) > 0 .and. extents(1) * values == total
    last = extents(2) > 0 .and. extents(2) * values == total
    if (total == 0 .and. rank(array) > 2) then
      ! The extent that is zero counts the elements. If it is the last, the first may count nodes.
      first = .not. last
      if (first) then
        last = .true.
        extents(2) = 1
      end if
    end if
    if (present(layout) .and. first .and. last) then
      first = layout == HOLOR_COMPONENTS_FIRST
      last = .not. first
    end if
    if (first .or. last) then
      v%size = values
      v%components = int(extents(merge(1, 2, first)), c_int)
    end if
    if (first .and. last .and. v%components > 1) v%components = ambiguous
  end subroutine

  ! An output is read too, since a call may write only part of it, or start from it.
  subroutine view_copy(a, components_first)
    type(argument), intent(inout) :: a
    logical, intent(in) :: components_first
    integer :: failure
    allocate (a%copy(a%view%size * a%view%components), stat=failure)
    if (failure /= 0) then
      a%copy => null()
      a%view%components = too_large
      return
    end if
    call gather(a%places, a%copy)
    a%view%data = c_loc(a%copy)
    a%view%value_stride = merge(a%view%components, 1, components_first)
    a%view%component_stride = merge(1_c_int64_t, a%view%size, components_first)
  end subroutine

  ! After a call, this writes any copies back, and gives the cause if an array was at fault.
  subroutine finish(arguments)
    type(argument), intent(inout) :: arguments(:)
    integer :: k
    do k = 1, size(arguments)
      if (associated(arguments(k)%copy)) then
        if (arguments(k)%is_output) call scatter(arguments(k)%copy, arguments(k)%places)
        deallocate (arguments(k)%copy)
      end if
      select case (arguments(k)%view%components)
      case (ambiguous)
        call set_error('The shape of an array does not tell whether its components come first ' // &
          'or last. Give layout=HOLOR_COMPONENTS_FIRST or HOLOR_COMPONENTS_LAST.' // c_null_char)
      case (unplaced)
        call set_error('An array is not contiguous, and the compiler does not tell where its ' // &
          'entries lie. Assign it to an array variable, and pass that.' // c_null_char)
      case (unsized)
        call set_error('An assumed-size array does not bring its length. Pass a section of it, ' // &
          'such as u(:n).' // c_null_char)
      case (too_large)
        call set_error('There is no memory for a copy of an array that is not contiguous.' // &
          c_null_char)
      end select
    end do
  end subroutine

  ! The status for an array whose extents are wrong.
  integer function misshapen(form)
    character(*), intent(in) :: form
    call set_error('The array must have the shape ' // form // '.' // c_null_char)
    misshapen = HOLOR_BAD_ARGUMENT
  end function
end module
