package org.holor.io.vtk.dataset;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.Cursor;
import org.holor.io.vtk.arrays.XmlArrays;
import org.holor.io.vtk.arrays.XmlTag;
import org.jspecify.annotations.Nullable;

/** Reads the tags of a data set in XML, or of an index that names the files of its pieces. */
final class XmlReader {
  private static final int DEEPEST = 64;

  final Kind kind;

  private final XmlTag root;
  private final List<XmlPiece> pieces = new ArrayList<>();
  private final List<XmlTag> dataSets = new ArrayList<>();

  /** The steps that the arrays name. */
  private final Set<String> steps = new HashSet<>();

  /** The tag round the pieces. */
  private XmlTag grid;

  private @Nullable XmlTag appended;

  XmlReader(Cursor in) {
    root = XmlTag.next(in);
    if (!root.name().equals("VTKFile")) {
      throw in.fault(
          "this is XML, but no VTK file: it starts with the tag %s.", Malformed.quote(root.name()));
    }
    grid = root;
    if (CollectionFile.hasType(root.require("type"))) {
      readTags(in);
      throw CollectionFile.refusal(dataSets);
    }
    kind = Kind.named(root.require("type"), in);
    readTags(in);
  }

  /** Whether it only names the files of its pieces. */
  boolean isIndex() {
    return root.require("type").equals("P" + kind.tag);
  }

  /** How many time steps the file holds, if it says. Of each array, the first is read. */
  int timeSteps() {
    return Math.max(grid.words("TimeValues").size(), steps.size());
  }

  /** The files that hold the pieces, if this is an index. */
  List<String> sources() {
    return isIndex() ? pieces.stream().map(XmlPiece::source).toList() : List.of();
  }

  /** The pieces that have cells. As in VTK, an image lies where its index says, if that does. */
  List<Piece> pieces(XmlReader index) {
    XmlArrays arrays = new XmlArrays(root, appended);
    XmlTag placing = index.grid.words("Spacing").isEmpty() ? grid : index.grid;
    return pieces.stream().flatMap(piece -> piece.read(kind, placing, arrays).stream()).toList();
  }

  private void readTags(Cursor in) {
    Deque<String> open = new ArrayDeque<>(List.of(root.name()));
    while (!open.isEmpty() && appended == null) {
      XmlTag tag = XmlTag.next(in);
      if (tag.name().startsWith("/")) {
        String last = open.pop();
        if (!tag.name().equals("/" + last)) {
          throw in.fault(
              "the XML is broken: expected the end of %s, but found %s.",
              Malformed.quote(last), Malformed.quote(tag.name()));
        }
        continue;
      }
      enter(tag, open);
      if (!tag.isEmpty()) {
        open.push(tag.name());
      }
      if (open.size() > DEEPEST) {
        throw in.fault("the XML is broken: its tags are not closed.");
      }
    }
  }

  private void enter(XmlTag tag, Deque<String> open) {
    if (tag.name().equals("Piece")) {
      pieces.add(new XmlPiece(tag));
    } else if (open.contains("Piece")) {
      pieces.get(pieces.size() - 1).add(open.element(), tag);
      steps.addAll(tag.words("TimeStep"));
    } else if (tag.name().equals("AppendedData") && !tag.isEmpty()) {
      appended = tag;
    } else if (tag.name().equals("DataSet") && !tag.get("file", "").isEmpty()) {
      dataSets.add(tag);
    } else if (tag.name().equals(root.require("type"))) {
      grid = tag;
    }
  }
}
