package org.holor.space.inside;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.space.Layout;
import org.holor.space.Space;

/** Opens spaces. Only code of this module has the right to this handle. */
public final class Spaces {
  private static final VarHandle DOFS;

  static {
    try {
      DOFS =
          MethodHandles.privateLookupIn(Space.class, MethodHandles.lookup())
              .findVarHandle(Space.class, "dofs", Dofs.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Space has changed.", e);
    }
  }

  private Spaces() {}

  public static Dofs open(Space space) {
    return (Dofs) DOFS.get(space);
  }

  /** Aims a view at one component of a field of this length. */
  public static View aim(View view, double[] array, Layout layout, int length, int component) {
    return layout.ordering() == Layout.Ordering.INTERLEAVED
        ? view.on(array, layout.offset() + component, layout.components())
        : view.on(array, layout.offset() + component * length, 1);
  }
}
