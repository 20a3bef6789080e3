! Each way to write an array is read and written in its own entries, and in no others. Every
! transfer here is from the means on four elements to the same means, so it is the identity.
program sections
  use, intrinsic :: iso_c_binding, only: c_double, c_f_pointer, c_loc, c_null_ptr
  use checks
  use holor
  implicit none
  type cell
    real(c_double) :: e = -9, rho = -9
    integer :: tag = -9
  end type
  real(c_double), parameter :: right(4) = [1, 2, 3, 4], square(2, 2) = reshape(right, [2, 2])
  type(holor_mesh) :: mesh, fine
  type(holor_space) :: high, low
  type(holor_transfer) :: same
  type(cell), target :: grid(2, 2)

  call ok(holor_mesh_box([4], mesh))
  call ok(holor_mesh_subdivide(mesh, 1, HOLOR_UNIFORM, fine))
  call ok(holor_space_discontinuous(mesh, 0, high))
  call ok(holor_space_discontinuous(fine, 0, low))
  call ok(holor_transfer_between(high, low, same))

  call expressions_are_read()
  call a_scalar_is_one_value()
  call variables_are_read()
  call only_the_section_is_written()
  call components_may_be_in_any_section()
  call what_cannot_be_placed_is_refused()
  call every_operator_takes_sections()
  call every_update_takes_sections()
  call setup_takes_sections()

contains

  subroutine gave(status, found, what)
    integer, intent(in) :: status
    real(c_double), intent(inout) :: found(4)
    character(*), intent(in) :: what
    call ok(status)
    call near(found, right, what)
    found = -9
  end subroutine

  subroutine expressions_are_read()
    real(c_double) :: u(4), m(2, 2), v(4)
    u = right
    m = square
    call gave(holor_restrict(same, 2 * u - u, v), v, 'a difference')
    call gave(holor_restrict(same, 2 * m - m, v), v, 'a difference of rank 2')
    call gave(holor_restrict(same, real(real(u), c_double), v), v, 'a conversion')
    call gave(holor_restrict(same, u([1, 2, 3, 4]), v), v, 'a vector subscript')
    call gave(holor_restrict(same, m([1, 2], :), v), v, 'a vector subscript of rank 2')
    call gave(holor_restrict(same, 1 * reshape(u, [2, 1, 2]), v), v, 'a product of rank 3')
    call gave(holor_restrict(same, pack(u, u > 0), v), v, 'pack')
    call gave(holor_restrict(same, spread(u, 1, 1), v), v, 'spread')
    call gave(holor_restrict(same, right, v), v, 'a constant')
    m = transpose(square)
    call gave(holor_restrict(same, transpose(m), v), v, 'transpose')
  end subroutine

  subroutine a_scalar_is_one_value()
    type(holor_mesh) :: one
    type(holor_space) :: mean
    type(holor_transfer) :: copy
    real(c_double) :: v
    call ok(holor_mesh_box([1], one))
    call ok(holor_space_discontinuous(one, 0, mean))
    call ok(holor_transfer_across(mean, mean, copy))
    call ok(holor_restrict(copy, 3d0, v))
    call near([v], [3d0], 'a scalar')
  end subroutine

  subroutine variables_are_read()
    type(cell), target :: cells(4)
    complex(c_double) :: z(4)
    real(c_double), target :: back(4), halo(0:3, 0:3)
    real(c_double), allocatable :: heap(:, :), moved(:, :)
    real(c_double), pointer :: p(:), q(:, :)
    real(c_double) :: v(4)
    cells%rho = right
    z = cmplx(right, -9, c_double)
    back = right(4:1:-1)
    halo = -9
    halo(1:2, 1:2) = square
    allocate (heap(-3:-2, 0:1), source=square)
    call gave(holor_restrict(same, cells%rho, v), v, 'a component')
    call gave(holor_restrict(same, z%re, v), v, 'a real part')
    call gave(holor_restrict(same, back(4:1:-1), v), v, 'a negative stride')
    call gave(holor_restrict(same, halo(1:2, 1:2), v), v, 'the inside of a halo')
    call gave(holor_restrict(same, heap, v), v, 'other lower bounds')
    call move_alloc(heap, moved)
    call gave(holor_restrict(same, moved, v), v, 'a moved allocation')
    p => cells%rho
    call gave(holor_restrict(same, p, v), v, 'a pointer to a component')
    call gave(passed_on(p, v), v, 'that pointer through an assumed shape')
    p(-5:) => back(4:1:-1)
    call gave(holor_restrict(same, p, v), v, 'a pointer that runs backwards')
    call gave(passed_on(p, v), v, 'that one through an assumed shape')
    back = right
    q(0:1, 7:8) => back
    call gave(holor_restrict(same, q, v), v, 'a pointer of another rank')
    call c_f_pointer(c_loc(back), q, [2, 2])
    call gave(holor_restrict(same, q, v), v, 'a pointer from C')
  end subroutine

  integer function passed_on(u, v)
    real(c_double), intent(in) :: u(0:)
    real(c_double), intent(inout) :: v(:)
    passed_on = holor_restrict(same, u, v)
  end function

  ! All of an array that held -9, and the part of it that a call was given.
  subroutine wrote(whole, part, what)
    real(c_double), intent(in) :: whole(:), part(:)
    character(*), intent(in) :: what
    call near(part, right, what)
    call check(count(whole > -9) == 4, 'outside ' // what)
  end subroutine

  subroutine only_the_section_is_written()
    type(cell) :: cells(4)
    complex(c_double) :: z(4)
    real(c_double) :: u(-1:8), h2(0:3, 0:3), h3(0:3, 0:3, 2), h4(3, 2, 3, 2), h5(2, 3, 1, 2, 3)
    real(c_double) :: h6(3, 1, 2, 1, 3, 2), h7(3, 1, 1, 2, 1, 1, 3), h8(2, 1, 1, 1, 1, 1, 1, 2)
    type(holor_element_set) :: second
    call ok(holor_restrict(same, right, cells%rho))
    call wrote([cells%e, cells%rho], cells%rho, 'a component')
    z = (-9, -9)
    call ok(holor_restrict(same, right, z%re))
    call wrote([real(z), aimag(z)], real(z), 'a real part')
    u = -9
    call ok(holor_restrict(same, right, u(7:1:-2)))
    call wrote(u, u(7:1:-2), 'a negative stride')
    h2 = -9
    call ok(holor_restrict(same, right, h2(1:2, 1:2)))
    call wrote([h2], [h2(1:2, 1:2)], 'a halo')
    h3 = -9
    call ok(holor_restrict(same, right, h3(1:2, 2:1:-1, 2:)))
    call wrote([h3], [h3(1:2, 2:1:-1, 2)], 'rank 3')
    h4 = -9
    call ok(holor_restrict(same, right, h4(2:2, :, 1:3:2, 2:)))
    call wrote([h4], [h4(2, :, 1:3:2, 2)], 'rank 4')
    h5 = -9
    call ok(holor_restrict(same, right, h5(2:, 2:, :, :1, 2:)))
    call wrote([h5], [h5(2, 2:, 1, 1, 2:)], 'rank 5')
    h6 = -9
    call ok(holor_restrict(same, right, h6(2:, :, 2:, :, 2:2, :)))
    call wrote([h6], [h6(2:, 1, 2, 1, 2, :)], 'rank 6')
    h7 = -9
    call ok(holor_restrict(same, right, h7(2:, :, :, 2:, :, :, 3:1:-2)))
    call wrote([h7], [h7(2:, 1, 1, 2, 1, 1, 3:1:-2)], 'rank 7')
    h8 = -9
    call ok(holor_restrict(same, right, h8))
    call wrote([h8], [h8], 'rank 8')

    h2 = -9
    call ok(holor_element_set_on(mesh, second))
    call ok(holor_element_set_assign(second, [2]))
    call ok(holor_restrict(same, right, h2(1:2, 1:2), second))
    call near([h2(1:2, 1:2)], [-9d0, 2d0, -9d0, -9d0], 'some elements in a halo')
  end subroutine

  subroutine components_may_be_in_any_section()
    real(c_double) :: three(3, 4), first(5, 0:3, 0:3), last(0:3, 0:3, 5)
    three = spread([1, 10, 100], 2, 4) * spread(right, 1, 3)
    first = -9
    last = -9
    call ok(holor_restrict(same, three(3:1:-1, :), first(2:4, 1:2, 1:2)))
    call near([first(2:4, 1:2, 1:2)], [three(3:1:-1, :)], 'components first in a halo')
    call ok(holor_restrict(same, first(2:4, 1:2, 1:2), last(1:2, 1:2, 5:1:-2)))
    call near([last(1:2, 1:2, 1:5:2)], [transpose(three)], 'components last in a halo')
    call check(count(first > -9) == 12 .and. count(last > -9) == 12, 'outside the components')
  end subroutine

  subroutine what_cannot_be_placed_is_refused()
    real(c_double) :: v(4), h8(3, 1, 1, 1, 1, 1, 1, 2), empty(4, 0, 3)
    grid%rho = square
    v = -9
    call right_or_refused(holor_restrict(same, densities(), v), v, 'a function''s pointer')
    grid%rho = transpose(square)
    call right_or_refused(holor_restrict(same, transpose(grid%rho), v), v, 'a transposed component')
    call refused(holor_restrict(same, right, h8(:2, :, :, :, :, :, :, :)), 'not contiguous')
    call refused(holor_restrict(same, right, empty, layout=HOLOR_COMPONENTS_FIRST), 'null')
    call of_assumed_size(v)
  end subroutine

  function densities()
    real(c_double), pointer :: densities(:, :)
    densities => grid%rho
  end function

  subroutine right_or_refused(status, found, what)
    integer, intent(in) :: status
    real(c_double), intent(inout) :: found(4)
    character(*), intent(in) :: what
    if (status == HOLOR_OK) then
      call gave(status, found, what)
    else
      call refused(status, 'array variable')
    end if
  end subroutine

  subroutine of_assumed_size(u)
    real(c_double), intent(in) :: u(*)
    real(c_double) :: v(4)
    call refused(holor_restrict(same, u, v), 'assumed-size')
  end subroutine

  ! Each reads an expression, and writes backwards.
  subroutine every_operator_takes_sections()
    real(c_double) :: u(4), v(4), w(4)
    type(holor_momentum) :: momentum
    u = right / 2
    v = -9
    call gave(holor_prolong(same, 2 * u, v(4:1:-1)), v(4:1:-1), 'P')
    call gave(holor_prolong_from_guess(same, 2 * u, v(4:1:-1)), v(4:1:-1), 'P from a guess')
    call gave(holor_restrict_transpose(same, 2 * u, v(4:1:-1)), v(4:1:-1), 'R^T')
    call gave(holor_prolong_transpose(same, 2 * u, v(4:1:-1)), v(4:1:-1), 'P^T')
    call gave(holor_transfer_high_mass(same, 8 * u, v(4:1:-1)), v(4:1:-1), 'M_H')
    call gave(holor_transfer_low_mass(same, 8 * u, v(4:1:-1)), v(4:1:-1), 'M_L')
    call ok(holor_field_write('sections.vtu', low, 2 * u))
    call gave(holor_field_read('sections.vtu', low, v(4:1:-1)), v(4:1:-1), 'a file')
    call ok(holor_momentum_between(high, low, high, low, momentum))
    call ok(holor_momentum_restrict(momentum, 2 * u, 4 * u, v(4:1:-1), w(4:1:-1)))
    call near([v(4:1:-1), w(4:1:-1)], [right, 2 * right], 'momentum down')
    call ok(holor_momentum_prolong(momentum, 4 * u, 2 * u, v(4:1:-1), w(4:1:-1)))
    call near([v(4:1:-1), w(4:1:-1)], [2 * right, right], 'momentum up')
  end subroutine

  subroutine every_update_takes_sections()
    type(holor_options) :: options
    type(holor_space) :: vertices
    type(holor_transfer) :: changing
    type(holor_momentum) :: momentum
    type(cell) :: cells(4), nodes(5)
    real(c_double) :: v(4), back(4), ones(4)
    ones = 1
    back = right(4:1:-1)
    cells%rho = right
    call ok(holor_options_create(options))
    call ok(holor_options_weights(options, high, cells%rho, low, back(4:1:-1) / right))
    call ok(holor_transfer_between(high, low, changing, options))
    call gave(holor_restrict(changing, ones, v), v, 'weights')
    call ok(holor_transfer_update_weights(changing, cells%rho**2, back(4:1:-1)))
    call gave(holor_restrict(changing, ones, v), v, 'new weights')

    call ok(holor_options_create(options))
    call ok(holor_options_element_bounds(options))
    call ok(holor_transfer_between(high, low, changing, options))
    call ok(holor_transfer_update_bounds(changing, cells%rho - 0.1d0, back(4:1:-1)))
    call gave(holor_prolong(changing, right, v), v, 'bounds')

    call ok(holor_space_continuous(mesh, 1, vertices))
    call ok(holor_space_interpolate(vertices, abscissa, c_null_ptr, nodes%rho))
    nodes%rho = 2 * nodes%rho + 8 * nodes%rho**2 ! The lengths of the elements become 1, 2, 3 and 4.
    call ok(holor_options_create(options))
    call ok(holor_options_moving(options, vertices))
    call ok(holor_transfer_between(high, low, changing, options))
    call ok(holor_transfer_update_positions(changing, nodes%rho))
    call gave(holor_transfer_high_mass(changing, ones, v), v, 'positions')
    call ok(holor_momentum_between(high, low, high, low, momentum, options, options))
    call ok(holor_momentum_update_positions(momentum, nodes%rho))
    call ok(holor_momentum_density(momentum, changing))
    call gave(holor_transfer_high_mass(changing, ones, v), v, 'the positions of a momentum')
  end subroutine

  subroutine setup_takes_sections()
    type(holor_mesh_builder) :: builder
    type(holor_mesh) :: made
    type(holor_space) :: backwards
    type(holor_matrix) :: matrix
    type(holor_element_set) :: set
    type(cell) :: cells(4), ends(1, 3)
    real(c_double) :: halo(0:2, 0:5), v(4), mass
    integer :: corners(3, 2), indices(2, 5)
    ends%rho = reshape([7, 3, 1], [1, 3])
    corners = reshape([1, -9, 2, 2, -9, 3], [3, 2])
    call ok(holor_mesh_builder_create(ends(:, 3:1:-1)%rho, builder))
    call ok(holor_mesh_builder_add(builder, HOLOR_SEGMENT, corners(::2, :)))
    call ok(holor_mesh_builder_nodes(builder, 1, 2 * ends(:, [3, 2, 2, 1])%rho))
    call ok(holor_mesh_builder_build(builder, made))
    call ok(holor_mesh_volume(made, mass))
    call near([mass], [12d0], 'a mesh')
    call refused(holor_mesh_box([3, 3], made, periodic=[.true.]), 'periodic(size(cells))')

    halo = -9
    call ok(holor_space_points(high, halo(1:1, 4:1:-1)))
    call near(halo(1, 4:1:-1), (right - 0.5d0) / 4, 'points')
    call check(count(halo > -9) == 4, 'outside the points')
    call ok(holor_space_project(high, abscissa, c_null_ptr, cells%rho))
    call ok(holor_space_integral(high, cells%rho, mass))
    call near([mass, cells%e], [0.5d0, -9d0, -9d0, -9d0, -9d0], 'a projection')

    cells%tag = [1, 2, 3, 4]
    indices = -9
    call ok(holor_space_numbered(high, cells(4:1:-1)%tag, 4, backwards))
    call ok(holor_space_dofs(backwards, indices(1, :4)))
    call check(all(indices(1, :) == [4, 3, 2, 1, -9]) .and. all(indices(2, :) == -9), 'dofs')
    call ok(holor_restriction_matrix(same, matrix))
    call ok(holor_matrix_get(matrix, indices(2, 5:1:-1), cells(4:1:-1)%tag, cells%rho))
    call check(all(indices(2, :) == [5, 4, 3, 2, 1]) .and. all(cells%tag == [4, 3, 2, 1]), 'rows')
    call near([sum(cells%rho), sum(cells%e)], [4d0, -36d0], 'the entries of a matrix')

    v = -9
    call ok(holor_element_set_on(mesh, set))
    call ok(holor_element_set_assign(set, cells(::2)%tag))
    call ok(holor_restrict(same, right, v, set))
    call near(v, [-9d0, 2d0, -9d0, 4d0], 'a set')
  end subroutine
end program
