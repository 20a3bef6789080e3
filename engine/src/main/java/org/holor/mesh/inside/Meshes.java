package org.holor.mesh.inside;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import org.holor.geometry.Cells;
import org.holor.mesh.Mesh;

/** Opens and wraps meshes. Only code of this module has the right to these handles. */
public final class Meshes {
  private static final VarHandle CELLS;
  private static final MethodHandle CONSTRUCTOR;

  static {
    try {
      MethodHandles.Lookup inside =
          MethodHandles.privateLookupIn(Mesh.class, MethodHandles.lookup());
      CELLS = inside.findVarHandle(Mesh.class, "cells", Cells.class);
      CONSTRUCTOR =
          inside.findConstructor(Mesh.class, MethodType.methodType(void.class, Cells.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Mesh has changed.", e);
    }
  }

  private Meshes() {}

  public static Cells open(Mesh mesh) {
    return (Cells) CELLS.get(mesh);
  }

  public static Mesh wrap(Cells cells) {
    try {
      return (Mesh) CONSTRUCTOR.invokeExact(cells);
    } catch (Throwable e) {
      throw new LinkageError("Mesh has changed.", e);
    }
  }
}
