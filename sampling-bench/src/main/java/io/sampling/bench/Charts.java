package io.sampling.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The charts of the report. */
final class Charts {
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);
  private static final List<Integer> LINE_COLORS =
      List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0x888888);

  private Charts() {}

  static void timeByDensity(List<Timing> timings, Path file) throws IOException {
    Map<String, XYSeries> lines = new LinkedHashMap<>(Map.of("ours", new XYSeries("ours")));
    for (Timing timing : timings) {
      if (timing.race().equals("List") && timing.shape().endsWith("/1000000")) {
        Shape shape = Shape.parse(timing.shape());
        lines
            .computeIfAbsent(timing.contestant(), XYSeries::new)
            .add((double) shape.k() / shape.n(), timing.nanos() / 1000);
      }
    }
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    for (XYSeries line : lines.values()) {
      int index = data.getSeriesCount();
      renderer.setSeriesPaint(index, new Color(LINE_COLORS.get(index % LINE_COLORS.size())));
      renderer.setSeriesStroke(index, new BasicStroke(index == 0 ? 3 : 1.5f));
      data.addSeries(line);
    }
    XYPlot plot =
        new XYPlot(data, logAxis("k / n"), logAxis("microseconds for each call"), renderer);
    save(new JFreeChart("k of an ArrayList of 1,000,000", TITLE, plot, true), file, 800, 480);
  }

  static void winners(List<Grid.Cell> cells, Path file) throws IOException {
    Function<Grid.Cell, String> rowOf = cell -> cell.source().label() + ", " + cell.order();
    Function<Grid.Cell, String> columnOf =
        cell -> cell.shape().toString().replace(",000,000", "M").replace(",000", "k");
    List<String> rows = cells.stream().map(rowOf).distinct().toList();
    List<String> columns = cells.stream().map(columnOf).distinct().toList();
    List<String> winners = cells.stream().map(cell -> cell.best().getKey()).distinct().toList();
    XYPlot plot =
        new XYPlot(null, symbolAxis(columns), symbolAxis(rows), new XYLineAndShapeRenderer());
    plot.getRangeAxis().setInverted(true);
    for (Grid.Cell cell : cells) {
      int x = columns.indexOf(columnOf.apply(cell));
      int y = rows.indexOf(rowOf.apply(cell));
      String winner = cell.best().getKey();
      Color fill = Color.getHSBColor((float) winners.indexOf(winner) / winners.size(), 0.3f, 1);
      plot.addAnnotation(
          new XYShapeAnnotation(
              new Rectangle2D.Double(x - 0.5, y - 0.5, 1, 1),
              new BasicStroke(1),
              Color.WHITE,
              fill));
      plot.addAnnotation(new XYTextAnnotation(winner, x, y));
    }
    save(new JFreeChart("The fastest pinned strategy", TITLE, plot, false), file, 1050, 480);
  }

  private static LogarithmicAxis logAxis(String label) {
    LogarithmicAxis axis = new LogarithmicAxis(label);
    axis.setLog10TickLabelsFlag(true);
    return axis;
  }

  private static SymbolAxis symbolAxis(List<String> labels) {
    SymbolAxis axis = new SymbolAxis("", labels.toArray(String[]::new));
    axis.setRange(-0.5, labels.size() - 0.5);
    axis.setGridBandsVisible(false);
    return axis;
  }

  private static void save(JFreeChart chart, Path file, int width, int height) throws IOException {
    chart.setBackgroundPaint(Color.WHITE);
    ChartUtils.saveChartAsPNG(file.toFile(), chart, width, height);
  }
}
