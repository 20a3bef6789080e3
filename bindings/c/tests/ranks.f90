! Two codes under MPI. Each rank but the last has three segments of the source, and the last has the
! target: two segments, which meet in the middle of the source's second.
program ranks
  use, intrinsic :: iso_c_binding, only: c_double, c_int64_t
  use mpi, only: MPI_COMM_WORLD, MPI_Comm_rank, MPI_Comm_size, MPI_Finalize, MPI_Init
  use holor
  use checks
  implicit none
  type(holor_space) :: source, target
  type(holor_transfer) :: remap
  real(c_double), allocatable :: u(:), v(:)
  integer :: rank, count, cells, i, status

  call MPI_Init(status)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, status)
  call MPI_Comm_size(MPI_COMM_WORLD, count, status)
  cells = 3 * (count - 1)
  if (rank < count - 1) then
    source = means([(real(3 * rank + i, c_double), i=0, 3)], 3 * rank)
    target = means([real(c_double) ::], 0)
    u = [(real(3 * rank + i, c_double)**2, i=1, 3)]
  else
    source = means([real(c_double) ::], 0)
    target = means([0d0, 1.5d0, real(cells, c_double)], 0)
    allocate (u(0))
  end if
  allocate (v(holor_space_size(target)))
  call ok(holor_transfer_across(source, target, transfer=remap))
  call ok(holor_restrict(remap, u, v))
  if (rank == count - 1) then
    call near(v, [3 / 1.5d0, (sum([(i**2, i=1, cells)]) - 3) / (cells - 1.5d0)], 'the means')
  end if
  call holor_transfer_free(remap)
  call holor_space_free(source)
  call holor_space_free(target)
  call MPI_Finalize(status)

contains

  ! The means on the segments between some cuts, whose global numbers follow an offset.
  type(holor_space) function means(cuts, offset)
    real(c_double), intent(in) :: cuts(:)
    integer, intent(in) :: offset
    type(holor_mesh_builder) :: builder
    type(holor_mesh) :: mesh
    integer :: k
    call ok(holor_mesh_builder_create(reshape(cuts, [1, size(cuts)]), builder))
    do k = 1, size(cuts) - 1
      call ok(holor_mesh_builder_add(builder, HOLOR_SEGMENT, reshape([k, k + 1], [2, 1])))
    end do
    call ok(holor_mesh_builder_distributed(builder, MPI_COMM_WORLD, &
                                           [(int(offset + k, c_int64_t), k=1, size(cuts))]))
    call ok(holor_mesh_builder_build(builder, mesh))
    call ok(holor_space_discontinuous(mesh, 0, means))
    call holor_mesh_builder_free(builder)
    call holor_mesh_free(mesh)
  end function
end program
