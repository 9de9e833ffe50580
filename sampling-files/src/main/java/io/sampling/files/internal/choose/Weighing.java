package io.sampling.files.internal.choose;

import io.sampling.files.Setting;
import io.sampling.files.internal.scan.Block;
import io.sampling.files.internal.scan.Columns;
import io.sampling.files.internal.scan.Groups;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Goes through the records with their weights and groups. */
final class Weighing {
  interface Visitor {
    void visit(Block block, int record, double weight, int group) throws IOException;
  }

  private Weighing() {}

  static void visitAll(Job job, Visitor visitor) throws IOException {
    Columns columns = job.readColumns();
    Groups groups = job.settings.has(Setting.PER) ? new Groups(job.scratch) : null;
    for (Block block = job.source.next(); block != null; block = job.source.next()) {
      visit(block, columns, groups == null ? null : groups.of(block), visitor);
    }
    columns.checkUnambiguous();
  }

  private static void visit(Block block, Columns columns, int @Nullable [] groupOf, Visitor visitor)
      throws IOException {
    for (int i = 0; i < block.count; i++) {
      visitor.visit(block, i, columns.weight(block, i), groupOf == null ? 0 : groupOf[i]);
    }
  }
}
