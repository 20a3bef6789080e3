/* An MPI host. Of several ranks, the last has no elements, and the others three segments each. */
#include <mpi.h>
#include <pthread.h>

#include "check.h"

static double cube(const double *x, void *context) {
  (void)context;
  return x[0] * x[0] * x[0];
}

static void transfer_on(MPI_Comm ranks) {
  int rank, size;
  MPI_Comm_rank(ranks, &rank);
  MPI_Comm_size(ranks, &size);
  int filled = size == 1 ? 1 : size - 1;
  int own = rank < filled ? 4 : 0;
  double vertices[4];
  int64_t globals[4];
  for (int i = 0; i < 4; i++) {
    globals[i] = 3 * rank + i;
    vertices[i] = (double)globals[i] / (3 * filled);
  }
  holor_mesh_builder *builder;
  holor_mesh *mesh, *fine;
  holor_space *high, *low;
  holor_transfer *transfer;
  OK(holor_mesh_builder_create(1, vertices, own, &builder));
  OK(holor_mesh_builder_add(builder, HOLOR_SEGMENT, (int[]){0, 1, 1, 2, 2, 3}, own ? 6 : 0));
  OK(holor_mesh_builder_distributed(builder, MPI_Comm_c2f(ranks), globals, own));
  OK(holor_mesh_builder_build(builder, &mesh));
  holor_mesh_builder_free(builder);
  OK(holor_mesh_subdivide(mesh, 4, HOLOR_GAUSS_LOBATTO, &fine));
  OK(holor_space_continuous(mesh, 3, &high));
  OK(holor_space_discontinuous(fine, 0, &low));
  OK(holor_transfer_between(high, low, NULL, &transfer));
  holor_mesh_free(mesh);
  holor_mesh_free(fine);

  int64_t n = holor_space_size(high), m = holor_space_size(low);
  double u[10] = {0}, v[12] = {0}, back[10] = {0}, mass;
  CHECK(n == (own ? 10 : 0));
  OK(holor_space_interpolate(high, cube, NULL, u, n));
  OK(holor_restrict(transfer, own ? u : NULL, n, own ? v : NULL, m));
  OK(holor_space_integral(low, v, m, &mass));
  NEAR(mass, 0.25);
  holor_space_free(high);
  holor_space_free(low);
  REFUSED(holor_prolong(transfer, v, m + (rank == 0), back, n), HOLOR_BAD_ARGUMENT, "is 13");
  OK(holor_prolong(transfer, v, m, back, n));
  for (int i = 0; i < n; i++) {
    NEAR(back[i], u[i]);
  }
  holor_transfer_free(transfer);
}

/* The means on some consecutive segments of a unit interval of so many. There may be none. */
static holor_space *means_on(MPI_Comm ranks, int first, int own, int cells) {
  double vertices[8];
  int64_t globals[8];
  int count = own ? own + 1 : 0;
  for (int i = 0; i < count; i++) {
    globals[i] = first + i;
    vertices[i] = (double)globals[i] / cells;
  }
  holor_mesh_builder *builder;
  holor_mesh *mesh;
  holor_space *means;
  OK(holor_mesh_builder_create(1, own ? vertices : NULL, count, &builder));
  for (int i = 0; i < own; i++) {
    OK(holor_mesh_builder_add(builder, HOLOR_SEGMENT, (int[]){i, i + 1}, 2));
  }
  OK(holor_mesh_builder_distributed(builder, MPI_Comm_c2f(ranks), own ? globals : NULL, count));
  OK(holor_mesh_builder_build(builder, &mesh));
  holor_mesh_builder_free(builder);
  OK(holor_space_discontinuous(mesh, 0, &means));
  holor_mesh_free(mesh);
  return means;
}

/* Two codes. The last rank has two halves, and the others three segments each. */
static void couple_on(MPI_Comm ranks) {
  int rank, size;
  MPI_Comm_rank(ranks, &rank);
  MPI_Comm_size(ranks, &size);
  int cells = 3 * (size - 1), n = rank < size - 1 ? 3 : 0, m = n ? 0 : 2;
  holor_space *source = means_on(ranks, 3 * rank, n, cells), *target = means_on(ranks, 0, m, 2);
  holor_transfer *remap;
  OK(holor_transfer_across(source, target, NULL, &remap));
  holor_space_free(source);
  holor_space_free(target);
  double u[3], v[2], halves[2] = {0, 0};
  for (int i = 0; i < 3; i++) {
    u[i] = sin(7 * (3 * rank + i) + 1);
  }
  for (int half = 0; half < 2 * cells; half++) {
    int cell = half / 2;
    halves[half / cells] += sin(7 * cell + 1) / cells;
  }
  REFUSED(holor_restrict(remap, u, n, v, m + (n == 0)), HOLOR_BAD_ARGUMENT, "is 3");
  OK(holor_restrict(remap, n ? u : NULL, n, m ? v : NULL, m));
  for (int i = 0; i < m; i++) {
    NEAR(v[i], halves[i]);
  }
  holor_transfer_free(remap);
}

/* A rank that still has an earlier mesh, which the others have freed, stays in step with them. */
static void couple_beside_a_leftover(void) {
  int rank, size;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  if (size > 1) {
    holor_space *leftover = means_on(MPI_COMM_WORLD, rank, 1, size);
    holor_space_free(rank == 0 ? NULL : leftover);
    couple_on(MPI_COMM_WORLD);
    holor_space_free(rank == 0 ? leftover : NULL);
  }
}

/* One mean on each rank, and the integral that it has over all. */
struct sum {
  holor_space *means;
  double mean;
};

static void *sum_again_and_again(void *argument) {
  const struct sum *sum = argument;
  for (int i = 0; i < 30; i++) {
    double integral;
    OK(holor_space_integral(sum->means, &sum->mean, 1, &integral));
    NEAR(integral, sum->mean);
  }
  return NULL;
}

/* Two threads may work at once on two meshes of one communicator. */
static void sum_on_two_threads(void) {
  int rank, size;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  struct sum one = {means_on(MPI_COMM_WORLD, rank, 1, size), 3};
  struct sum other = {means_on(MPI_COMM_WORLD, rank, 1, size), 5};
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, sum_again_and_again, &other) == 0);
  sum_again_and_again(&one);
  CHECK(pthread_join(thread, NULL) == 0);
  holor_space_free(one.means);
  holor_space_free(other.means);
}

/* With an argument, the JVM starts before MPI does. */
int main(int count, char **arguments) {
  if (count > 1) {
    check_thirds(onto_thirds(1, NULL));
    MPI_Init(&count, &arguments);
  } else {
    int level;
    MPI_Init_thread(&count, &arguments, MPI_THREAD_MULTIPLE, &level);
    CHECK(level == MPI_THREAD_MULTIPLE);
    sum_on_two_threads();
  }
  transfer_on(MPI_COMM_WORLD);
  couple_beside_a_leftover();
  /* More than MPICH has communicators, unless each duplicate is freed. */
  for (int i = 0; count > 1 && i < 2100; i++) {
    transfer_on(MPI_COMM_SELF);
  }
  MPI_Finalize();
  return 0;
}
