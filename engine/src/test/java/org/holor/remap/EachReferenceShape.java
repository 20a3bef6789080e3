package org.holor.remap;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.holor.mesh.Shape;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test on each shape that has a reference element. */
@Retention(RetentionPolicy.RUNTIME)
@EnumSource(
    value = Shape.class,
    names = {"PYRAMID", "POLYGON", "POLYHEDRON"},
    mode = EnumSource.Mode.EXCLUDE)
public @interface EachReferenceShape {}
