package org.holor.operator.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.dofs.FieldMemory;
import org.holor.dofs.Patches;
import org.holor.dofs.View;
import org.holor.element.Coefficient;
import org.holor.element.JacobianKernel;
import org.holor.geometry.BatchFunction;
import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.MovingGeometry;
import org.holor.geometry.Positions;
import org.holor.kernel.Heap;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.expand.Expansion;
import org.jspecify.annotations.Nullable;

/**
 * The meshes of a transfer whose coordinates are a field that the caller updates. The operators are
 * built on copies of them, and so need know nothing of the motion.
 */
public final class MovingMesh {
  /** Two copies of a node further apart than this, in an element's width, are periodic images. */
  private static final double APART = 1e-4;

  private final Dofs positions;
  private final MovingGeometry geometry;
  private final IdentityHashMap<MeshGeometry, MeshGeometry> copies = new IdentityHashMap<>();

  // An extended vector for each axis, at the Gauss-Lobatto nodes.
  private final double[][] coordinates;
  private final View[] draft;

  private final View given = View.callers();
  private final @Nullable FieldOperator toLobatto;
  private final Dofs lobatto;
  private final @Nullable ElementOperator jacobians;
  private final boolean[] doubtful;

  /** What follows the coordinates, in order. */
  private final List<Runnable> followers = new ArrayList<>();

  public MovingMesh(OperatorContext context, Dofs positions) {
    this.positions = positions;
    MeshGeometry start = positions.cells();
    lobatto = positions.in(Family.GAUSS_LOBATTO);
    coordinates = coordinates(lobatto);
    draft = Arrays.stream(coordinates).map(axis -> View.of(axis.clone())).toArray(View[]::new);
    geometry = new MovingGeometry(start, positions.degree(), lobatto::dof, coordinates);
    copies.put(start, geometry);

    Patches whole = Patches.whole(geometry);
    ElementLoop loop =
        context.adopt(ElementLoop.over(context.team(), whole, positions.degree(), true));
    BatchedSpace space = BatchedSpace.of(loop, lobatto, whole);
    toLobatto =
        positions.family().plainest(positions.degree()) == Family.GAUSS_LOBATTO
            ? null
            : Expansion.between(space.alike(positions), space).product();
    doubtful = new boolean[start.topology().count()];
    Arrays.fill(doubtful, true);
    View[] views = Arrays.stream(coordinates).map(View::of).toArray(View[]::new);
    Coefficient measure = Coefficient.measure(loop, geometry);
    jacobians =
        JacobianKernel.suits(geometry)
            ? ElementOperator.visiting(
                loop, type -> new JacobianKernel(space, views, geometry, measure, type, doubtful))
            : null;
  }

  /** The same space on the copy of its mesh, which is the high one or descends from it. */
  public Dofs adopt(Dofs dofs) {
    return dofs.on(copy(dofs.cells()));
  }

  /** A weight that is a function of the position, interpolated at this degree. */
  public Weight weigh(ToDoubleFunction<double[]> function, int degree) {
    Dofs dofs = Dofs.discontinuous(geometry, degree, Family.GAUSS);
    Weight weight = new Weight(dofs, "weight", true);
    Positions points = new Positions(geometry, cell -> dofs.basis(cell).nodes());
    double[] point = new double[coordinates.length];
    double[] values = Heap.doubles(dofs.size(), "a weight");
    FieldMemory memory = FieldMemory.of(values);
    Consumer<ToDoubleFunction<double[]>> walk =
        f -> {
          for (int e = 0, node = 0; e < doubtful.length; e++) {
            for (int i = 0, count = points.enter(e); i < count; i++) {
              points.get(i, point, 0);
              values[node++] = f.applyAsDouble(point);
            }
          }
        };
    Runnable sample =
        () -> {
          walk.accept(BatchFunction.along(function, walk));
          weight.draft(memory);
          weight.commit();
        };
    sample.run();
    followers.add(sample);
    return weight;
  }

  /** Reads new positions, and refuses values that are none. It changes nothing yet. */
  public void draft(FieldMemory field) {
    if (field.components() != coordinates.length) {
      throw new IllegalArgumentException(
          "The positions have %s components, but a point of the mesh has %s coordinates."
              .formatted(field.components(), coordinates.length));
    }
    field.requireReadable("positions", positions.length());
    try {
      for (int axis = 0; axis < draft.length; axis++) {
        field.aim(given, positions.length(), axis);
        requireFinite(axis);
        if (toLobatto == null) {
          lobatto.load(given, draft[axis].data());
        } else {
          toLobatto.apply(given, draft[axis]);
          lobatto.hanging().extend(draft[axis].data());
        }
      }
    } finally {
      given.release();
    }
  }

  /** Exchanges the coordinates with the draft, so a second call undoes the first. */
  public void exchange() {
    for (int axis = 0; axis < draft.length; axis++) {
      double[] now = coordinates[axis];
      double[] next = draft[axis].data();
      for (int i = 0; i < now.length; i++) {
        double kept = now[i];
        now[i] = next[i];
        next[i] = kept;
      }
    }
  }

  /** Computes the measures and any weight from the coordinates, and refuses a broken element. */
  public void remeasure() {
    if (jacobians != null) {
      jacobians.run();
    }
    for (int e = 0; e < doubtful.length; e++) {
      if (doubtful[e]) {
        geometry.remeasure(e);
      }
    }
    for (int i = 0; i < followers.size(); i++) {
      followers.get(i).run();
    }
  }

  private void requireFinite(int axis) {
    for (int dof = 0, size = positions.size(); dof < size; dof++) {
      if (!Double.isFinite(positions.get(given, dof))) {
        throw new IllegalArgumentException(
            "The positions must be finite, but coordinate %s of value %s, in element %s, is %s."
                .formatted(
                    axis,
                    positions.callerIndex(dof),
                    positions.elementOf(dof),
                    positions.get(given, dof)));
      }
    }
  }

  private MeshGeometry copy(MeshGeometry mesh) {
    MeshGeometry copy = copies.get(mesh);
    if (copy == null) {
      Children children = ((Children) mesh).under(copy(((Children) mesh).parent()));
      followers.add(children.remeasuring());
      copies.put(mesh, children);
      return children;
    }
    return copy;
  }

  /** The mesh's own coordinates, as a field of a space. */
  private static double[][] coordinates(Dofs dofs) {
    MeshGeometry mesh = dofs.cells();
    double[][] coordinates = new double[mesh.spaceDimension()][];
    Arrays.setAll(
        coordinates, axis -> Heap.doubles(dofs.extendedSize(), "the coordinates of the mesh"));
    Positions positions = new Positions(mesh, cell -> dofs.basis(cell).nodes());
    double[] point = new double[coordinates.length];
    double[] first = new double[point.length];
    BitSet seen = new BitSet();
    for (int e = 0; e < mesh.topology().count(); e++) {
      double width = 0;
      double gap = 0;
      int count = positions.enter(e);
      positions.get(0, first, 0);
      for (int i = 0; i < count; i++) {
        int dof = dofs.dof(dofs.offsets().start(e) + i);
        positions.get(i, point, 0);
        for (int axis = 0; axis < point.length; axis++) {
          width = Math.max(width, Math.abs(point[axis] - first[axis]));
          gap = Math.max(gap, seen.get(dof) ? Math.abs(point[axis] - coordinates[axis][dof]) : 0);
          coordinates[axis][dof] = point[axis];
        }
        seen.set(dof);
      }
      if (gap > APART * width) {
        throw new IllegalArgumentException(
            "The coordinates of a periodic mesh are not continuous, as at element %s near %s. Give the positions a discontinuous space."
                .formatted(e, mesh.position(e)));
      }
    }
    return coordinates;
  }
}
