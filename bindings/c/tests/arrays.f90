! The Fortran module: arrays of every shape, and indices from 1.
program arrays
  use, intrinsic :: iso_c_binding, only: c_double, c_null_ptr
  use checks
  use holor
  implicit none
  real(c_double), parameter :: square(3) = [0d0, 0.25d0, 1d0], thirds(3) = [1, 7, 19] / 27d0
  real(c_double), parameter :: places(2, 5) = reshape([0, 0, 3, 0, 20, 0, 13, 0, 10, 0] / 1d1, [2, 5])
  type(holor_mesh_builder) :: builder
  type(holor_mesh) :: mesh, fine
  type(holor_space) :: plain, high, low
  type(holor_transfer) :: transfer
  type(holor_momentum) :: momentum
  type(holor_options) :: options
  type(holor_element_set) :: troubled
  type(holor_matrix) :: matrix
  real(c_double) :: first(5, 6), last(6, 5), cells(5, 6), blocks(6, 5), nodal(5, 3, 2), even(6, 6)
  real(c_double) :: u(6), v(6), rho(6), low_rho(6), values(18), x(1, 6), mass
  integer :: c, dofs(6), starts(7), columns(18)

  call ok(holor_mesh_builder_create(reshape([0d0, 1d0, 2d0], [1, 3]), builder))
  call ok(holor_mesh_builder_add(builder, HOLOR_SEGMENT, reshape([1, 2, 2, 3], [2, 2])))
  call refused(holor_mesh_builder_add(builder, HOLOR_SEGMENT, reshape([1, 2], [1, 2])), 'shape')
  call ok(holor_mesh_builder_build(builder, mesh))
  call holor_mesh_builder_free(builder)
  call ok(holor_mesh_subdivide(mesh, 3, HOLOR_UNIFORM, fine))
  call ok(holor_space_discontinuous_in(mesh, 2, HOLOR_BASIS_GAUSS_LOBATTO, high))
  call ok(holor_space_discontinuous(fine, 0, low))
  call ok(holor_transfer_between(high, low, transfer))
  call check(holor_transfer_can_prolong(transfer) .and. holor_space_size(high) == 6, 'sizes')

  do c = 1, 5
    first(c, :) = c * [square, square]
  end do
  last = transpose(first)
  nodal = reshape(first, shape(nodal))
  call ok(holor_restrict(transfer, first, blocks))
  call near(blocks(:, 4), 4 * [thirds, thirds], 'from components first to last')
  call ok(holor_restrict(transfer, last, cells))
  call near([cells], [transpose(blocks)], 'from components last to first')
  call ok(holor_restrict(transfer, nodal, nodal))
  call near([nodal], [cells], 'rank 3, in place')
  call ok(holor_prolong(transfer, cells(2, :), u))
  call near(u, first(2, :), 'a row')
  cells = -1
  call ok(holor_restrict(transfer, last(:, 2:4), cells(1:5:2, :)))
  call near(cells(:, 3), [2 * thirds(3), -1d0, 3 * thirds(3), -1d0, 4 * thirds(3)], 'sections')

  even = spread([square, square], 2, 6)
  call refused(holor_restrict(transfer, even, even), 'layout=')
  call ok(holor_restrict(transfer, even, even, layout=HOLOR_COMPONENTS_LAST))
  call near(even(:, 6), [thirds, thirds], 'a square array')
  call ok(holor_restrict(transfer, first, blocks, layout=HOLOR_COMPONENTS_FIRST))
  call refused(holor_restrict(transfer, u(1:5), v), 'is 5, but must be 6')

  call ok(holor_element_set_on(mesh, troubled))
  call ok(holor_element_set_assign(troubled, [2]))
  v = -1
  call ok(holor_restrict(transfer, first(1, :), v, troubled))
  call near(v, [-1d0, -1d0, -1d0, thirds], 'the second element')
  call refused(holor_element_set_assign(troubled, [3]), 'count from 0')

  call ok(holor_restriction_matrix(transfer, matrix))
  call ok(holor_matrix_get(matrix, starts, columns, values))
  call check(starts(1) == 1 .and. starts(7) == 19 .and. columns(18) == 6, 'matrix indices')
  call near([sum(values(4:6) * square)], thirds(2:2), 'matrix values')

  ! x^2 on [0, 2], continuous, at nodes of no family
  call ok(holor_space_from_nodes(mesh, reshape([2, 1, 5, 5, 3, 4], [3, 2]), places, plain))
  call ok(holor_space_integral(plain, places(1, :)**2, mass))
  call near([mass], [8 / 3d0], 'a table of nodes')
  dofs = [2, 1, 5, 5, 3, 4]
  call ok(holor_space_from_nodes(mesh, dofs(:), places(:1, :), plain))
  call ok(holor_space_dofs(plain, dofs))
  call check(all(dofs == [1, 2, 5, 5, 4, 3]), 'a list of nodes')
  call refused(holor_space_from_nodes(mesh, dofs, transpose(places), plain), '(coordinates, values)')

  plain = high
  call ok(holor_space_numbered(plain, [6, 5, 4, 3, 2, 1], 6, high))
  call ok(holor_space_dofs(high, dofs))
  call ok(holor_space_points(high, x))
  call check(dofs(1) == 6, 'numbering')
  call refused(holor_space_points(high, last(:, 1:1)), '(coordinates, values)')
  call ok(holor_space_interpolate(high, abscissa, c_null_ptr, u))
  call near(u, x(1, :), 'points')
  call ok(holor_space_integral(high, u, mass))
  call near([u(1), mass], [2d0, 2d0], 'integral')

  call ok(holor_options_create(options))
  call ok(holor_options_component_bounds(options, 1, 0.1d0, 9d0))
  call ok(holor_transfer_between(plain, low, transfer, options))
  call ok(holor_restrict(transfer, first, cells))
  call near(cells(1:2, 1), [0.1d0, 2 * thirds(1)], 'the bounds of the first component')

  ! Under a constant density, velocities are restricted as any field is.
  rho = 2
  call ok(holor_momentum_between(plain, low, plain, low, momentum))
  call ok(holor_momentum_restrict(momentum, rho, first, low_rho, cells))
  call near([low_rho(1), cells(3, 1:3)], [2d0, 3 * thirds], 'momentum')

  call ok(holor_field_write('cells.csv', low, cells))
  call ok(holor_field_read('cells.csv', low, blocks))
  call near([transpose(blocks)], [cells], 'a file')
  call refused(holor_mesh_read('none.mesh  ', mesh), 'none.mesh:')
  call ok(holor_mesh_box([3, 1], mesh, periodic=[.true., .false.]))
  call ok(holor_space_continuous(mesh, 1, high))
  call check(holor_space_size(high) == 6, 'a periodic box')

  call across_meshes()
  call partial_data()
  call polygons()
  call polyhedra()
  call on_the_sphere()

contains

  ! From the halves of the first of two segments to those of the second.
  subroutine across_meshes()
    type(holor_mesh) :: root, before, after
    type(holor_space) :: source, destination
    type(holor_transfer) :: regrid
    type(holor_options) :: once
    real(c_double) :: means(3)
    call ok(holor_mesh_box([2], root))
    call ok(holor_mesh_refine(root, [HOLOR_SPLIT_X, HOLOR_SPLIT_NONE], before))
    call refused(holor_mesh_adapt(before, [0, 0, 1], [.true.], after), 'length')
    call ok(holor_mesh_adapt(before, [0, 0, HOLOR_SPLIT_X], [.true., .true., .false.], after))
    call check(holor_mesh_level(after, 3) == 1, 'level')
    call ok(holor_space_discontinuous(before, 0, source))
    call ok(holor_space_discontinuous(after, 0, destination))
    call ok(holor_options_create(once))
    call ok(holor_options_matrix_free(once))
    call ok(holor_transfer_across(source, destination, regrid, once))
    call ok(holor_restrict(regrid, [1d0, 2d0, 4d0], means))
    call near(means, [1.5d0, 4d0, 4d0], 'regrid')
    call ok(holor_field_write_array('means.vtu', 'rho ', destination, 2 * means))
    call ok(holor_field_read_array('means.vtu', 'rho', destination, means))
    call near(means, [3d0, 8d0, 8d0], 'an array that was given a name')
    call ok(holor_field_read_array('means.vtu', 'volume', destination, means))
    call near(means, [0.5d0, 0.25d0, 0.25d0], 'an array by name')
    call refused(holor_transfer_update_positions(regrid, means), 'with holor_options_moving.')
    call refused(holor_transfer_between(source, destination, regrid), 'Use holor_transfer_across,')
  end subroutine

  ! From the halves of [0, 6] to cells of length 2, of which the first wraps round.
  subroutine partial_data()
    use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
    integer, parameter :: labels(6) = [0, 1, 1, 1, 0, 1]
    real(c_double) :: given(2), found(3)
    call ok(holor_mesh_rectilinear([0d0, 3d0, 6d0], mesh))
    call ok(holor_mesh_rectilinear([-2d0, 0d0, 2d0, 4d0], fine))
    call ok(holor_space_discontinuous(mesh, 0, high))
    call ok(holor_space_discontinuous(fine, 0, low))
    call ok(holor_options_create(options))
    call ok(holor_options_period(options, [6d0]))
    call ok(holor_options_regions(options, labels(:2), [1, 0, 0]))
    call ok(holor_options_keep(options, HOLOR_OVERLAP_MASS))
    call ok(holor_options_totals(options))
    call ok(holor_transfer_across(high, low, transfer, options))
    call ok(holor_restrict(transfer, [3d0, 9d0], found))
    call near(found, [6d0, 2d0, 1d0], 'totals within regions')
    call ok(holor_transfer_source_coverage(transfer, given))
    call near(given, [1d0, 2 / 3d0], 'the coverage of the source')
    call ok(holor_transfer_target_coverage(transfer, found(3:1:-1)))
    call near(found, [0.5d0, 1d0, 1d0], 'the coverage of the target')

    call ok(holor_options_create(options))
    call ok(holor_options_skip_missing(options))
    call ok(holor_options_regions(options, labels(2:3), labels(2::2)))
    call ok(holor_transfer_across(high, low, transfer, options))
    call ok(holor_field_write_array('holes.vtu', 'u', high, [4d0, -99d0]))
    call ok(holor_field_read_with_missing('holes.vtu', high, given, array='u', fill=-99d0))
    call ok(holor_restrict(transfer, given, found))
    call check(ieee_is_nan(found(1)), 'no cover')
    call near(found(2:), [4d0, 4d0], 'a missing value')
    call ok(holor_field_write('holes.csv', low, found))
    found = 0
    call ok(holor_field_read_with_missing('holes.csv', low, found))
    call check(all(ieee_is_nan(found) .eqv. [.true., .false., .false.]), 'NaN in a file')
    call ok(holor_low_mass_matrix(transfer, matrix))
    call ok(holor_matrix_get(matrix, starts(:4), columns(:3), found))
    call check(all(columns(:3) == [1, 2, 3]), 'columns from 1')
    call near(found, [2d0, 2d0, 2d0], 'the mass matrix')
  end subroutine

  ! The means on a grid of the means on a builder's cells.
  subroutine remap_means(listed, means, grid, on_grid)
    type(holor_mesh_builder), intent(in) :: listed
    type(holor_mesh), intent(in) :: grid
    real(c_double), intent(in) :: means(:)
    real(c_double), intent(inout) :: on_grid(:)
    call ok(holor_mesh_builder_build(listed, mesh))
    call ok(holor_space_discontinuous(mesh, 0, high))
    call ok(holor_space_discontinuous(grid, 0, low))
    call ok(holor_transfer_across(high, low, transfer))
    call ok(holor_restrict(transfer, means, on_grid))
  end subroutine

  ! An L and the square in its corner, onto strips from right to left.
  subroutine polygons()
    real(c_double), parameter :: xy(2, 7) = reshape([0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2, 2, 2], [2, 7])
    real(c_double), parameter :: at(2, 3) = reshape([3, 16, 15, 12, 10, 2], [2, 3]) / 10d0
    type(holor_mesh) :: strips
    real(c_double) :: found(3)
    call ok(holor_mesh_builder_create(xy, builder))
    call ok(holor_mesh_builder_add_polygon(builder, [1, 2, 3, 4, 5, 6]))
    call ok(holor_mesh_builder_add_polygon(builder, [4, 3, 7, 5]))
    call ok(holor_mesh_rectilinear([2d0, 1.5d0, 0d0], [0d0, 2d0], strips))
    call remap_means(builder, [1d0, 7d0], strips, found(:2))
    call near(found(:2), [4d0, 2d0], 'from polygons')

    call ok(holor_space_continuous(mesh, 1, high))
    call ok(holor_space_evaluate(high, xy(1, :) + 2 * xy(2, :), at, found))
    call near(found, at(1, :) + 2 * at(2, :), 'values at points')
    call refused(holor_space_evaluate(high, xy(1, :), transpose(at), found), '(coordinates, ')
    call ok(holor_mesh_rectilinear(xy(1, :2), strips))
    call check(holor_mesh_dimension(strips) == 1, 'one axis')
  end subroutine

  ! A pyramid on the floor of the unit cube, with its apex in the middle, and the rest of the cube.
  subroutine polyhedra()
    integer, parameter :: doubled(27) = [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, &
                                         0, 0, 2, 2, 0, 2, 2, 2, 2, 0, 2, 2, 1, 1, 1]
    integer, parameter :: faces(32) = [1, 2, 9, 2, 3, 9, 3, 4, 9, 4, 1, 9, 1, 2, 6, 5, &
                                       2, 3, 7, 6, 3, 4, 8, 7, 4, 1, 5, 8, 5, 6, 7, 8]
    type(holor_mesh) :: layers
    real(c_double) :: found(2)
    call ok(holor_mesh_builder_create(reshape(doubled / 2d0, [3, 9]), builder))
    call refused(holor_mesh_builder_add(builder, HOLOR_PYRAMID, reshape([1, 2, 3, 4, 9], [1, 5])), 'shape')
    call ok(holor_mesh_builder_add(builder, HOLOR_PYRAMID, reshape([1, 2, 3, 4, 9], [5, 1])))
    call ok(holor_mesh_builder_add_polyhedron(builder, faces, [3, 3, 3, 3, 4, 4, 4, 4, 4]))
    call ok(holor_mesh_rectilinear([0d0, 1d0], [0d0, 1d0], [0d0, 0.25d0, 1d0], layers))
    call remap_means(builder, [1d0, 0d0], layers, found)
    call near(found, [7 / 12d0, 1 / 36d0], 'from a pyramid')
  end subroutine

  ! From two octants to a grid with falling latitudes, and from there to a cubed sphere.
  subroutine on_the_sphere()
    real(c_double), parameter :: xyz(3, 4) = reshape([1, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0, 1], [3, 4])
    type(holor_mesh) :: grid
    real(c_double) :: found(4), series(2, 2, 3), faces(6, 3)
    call ok(holor_mesh_builder_create(xyz, builder))
    call ok(holor_mesh_builder_add(builder, HOLOR_TRIANGLE, reshape([1, 2, 4, 2, 3, 4], [3, 2])))
    call ok(holor_mesh_builder_on_sphere(builder))
    call ok(holor_mesh_lat_lon([0d0, 60d0, 180d0], [90d0, 30d0, 0d0], grid))
    call remap_means(builder, [4d0, 8d0], grid, found)
    call near(found, [4d0, 7d0, 4d0, 7d0], 'from octants')

    call ok(holor_mesh_cubed_sphere(1, mesh))
    call ok(holor_space_discontinuous(mesh, 0, high))
    call ok(holor_options_create(options))
    call ok(holor_options_keep(options, HOLOR_OVERLAP_MASS))
    call ok(holor_options_gap(options, -1d0))
    call refused(holor_transfer_across(low, high, transfer, options), 'A gap is a distance')
    call ok(holor_options_gap(options, 0.1d0))
    call ok(holor_transfer_across(low, high, transfer, options))
    series = spread(spread([4d0, 8d0, 12d0], 1, 2), 1, 2)
    call ok(holor_restrict(transfer, series, faces))
    call near(faces(:, 3), [3d0, 6d0, 3d0, 0d0, 0d0, 6d0], 'the parts of the faces that are covered')
  end subroutine
end program
