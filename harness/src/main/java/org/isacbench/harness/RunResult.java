package org.isacbench.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.run.Run;
import org.isacbench.harness.statistics.ReportedMean;
import org.isacbench.harness.statistics.Summary;

/** The figures of a finished run. */
public final class RunResult {
    private final List<Row> rows = new ArrayList<>();
    private final Path report;
    private final int failed;

    RunResult(Run run) {
        report = run.report();
        failed = run.summary().failed();
        for (Summary.Cell cell : run.summary().cells()) {
            for (Metric metric : run.summary().metrics()) {
                cell.tally()
                        .figure(metric)
                        .ifPresent(figure -> rows.add(new Row(cell.point(), cell.label(), metric.id(), figure)));
            }
        }
    }

    /** Returns the rows of summary.csv that have a value, in its order. */
    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Returns the path of report.html. */
    public Path report() {
        return report;
    }

    /** Returns the number of failed trials, over all points and estimators. */
    public int failed() {
        return failed;
    }

    /** One metric of one estimator or bound at one point. */
    public static final class Row {
        private final Map<String, Object> point;
        private final String estimator;
        private final String metric;
        private final ReportedMean figure;

        private Row(Map<String, Object> point, String estimator, String metric, ReportedMean figure) {
            this.point = Collections.unmodifiableMap(point);
            this.estimator = estimator;
            this.metric = metric;
            this.figure = figure;
        }

        /** Returns the swept keys with their values; empty if nothing is swept. */
        public Map<String, Object> point() {
            return point;
        }

        /** Returns the estimator's label, or the bound's id. */
        public String estimator() {
            return estimator;
        }

        /** Returns the metric's name, such as {@code channel_nmse_db}. */
        public String metric() {
            return metric;
        }

        public double value() {
            return figure.value();
        }

        /** Returns the low end of the 95% interval; NaN with one trial. */
        public double ciLow() {
            return figure.low();
        }

        /** Returns the high end of the 95% interval; NaN with one trial. */
        public double ciHigh() {
            return figure.high();
        }

        public double median() {
            return figure.median();
        }

        /** Returns the number of trials that have this metric. */
        public int trials() {
            return figure.trials();
        }
    }
}
