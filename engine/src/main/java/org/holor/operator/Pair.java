package org.holor.operator;

import org.holor.element.Densities;
import org.holor.sweep.Kind;
import java.util.List;
import org.holor.basis.Matrix;
import java.util.Optional;
import org.holor.krylov.Stopping;

/** A high space and a low one nested in it, and the operators between them. */
public interface Pair {
  Workshop workshop();

  Densities densities();

  MassMatrix highMass();

  MassMatrix lowMass();

  Restriction restriction();

  /** Why P does not exist, if it does not. */
  Optional<String> obstacle();

  /** The least |R u| / |u| in the L2 norms, on the reference elements. */
  double lowerBound();

  /** Builds P where both spaces are discontinuous, element by element. */
  Prolongation localProlongation();

  /** For each factor of the reference element, a matrix like its A. */
  List<Matrix> referenceNormal(Kind kind);

  /** Builds P. The preconditioner serves only if it needs a global solve. */
  default Prolongation prolongation(Stopping stopping, Preconditioning preconditioning) {
    if (!highMass().side().dofs().continuous() && !lowMass().side().dofs().continuous()) {
      return localProlongation();
    }
    double[] inverseDiagonal = Preconditioning.inverseDiagonal(this);
    return new GlobalProlongation(this, stopping, inverseDiagonal, preconditioning.build(this, inverseDiagonal));
  }
}
