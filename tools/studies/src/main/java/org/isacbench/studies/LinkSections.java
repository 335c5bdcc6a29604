package org.isacbench.studies;

import java.util.List;
import java.util.Optional;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.run.RequiredSnrs;
import org.isacbench.harness.statistics.BlerCurve;

/** The block error rates of the 5G NR uplink. */
final class LinkSections {
    private static final String LOOP = "-loop";

    private LinkSections() {}

    static void write(Markdown page, FinishedRun tdl, FinishedRun uma) {
        page.add("## The NR uplink on TDL");
        page.add("""
                Two users send MCS 14 on 52 PRBs to 4 antennas, one over TDLB100 at 400 Hz and one over TDLC300 at 100 Hz. All receivers
                detect by expectation propagation, and one decoder reads their soft bits. In those marked `-loop`, the decoder also feeds the
                detector, up to 6 times. A gap is the extra SNR over a reference that knows the channel and has the same loop, on the same slots.""");
        curves(page, tdl);
        page.add("""
                This follows the scenario of NVIDIA's neural receiver (NVlabs/neural_rx). Interpolating its published curves gives a gap of
                0.55 dB for the large network, and 0.71 dB for LMMSE estimation with a K-best detector. We have not run either, and
                that set-up differs from ours. It has 132 PRBs, two precoded antennas at each user, and Doppler limits that are drawn anew up
                to ours. Its reference detects by K-best with max-log bits, and its receivers were trained on UMi, where `lmmse-trained`
                learns from the channel on which it is tested.""");
        page.add("## The NR uplink on UMa, with moving users");
        page.add("Four users at 30 m/s send MCS 14 on 24 PRBs to a 4×4 panel, without a line of sight.");
        curves(page, uma);
    }

    private static void curves(Markdown page, FinishedRun run) {
        page.figures(run, "", List.of(Metric.BLER));
        page.table(
                List.of("Receiver", "SNR at 10% BLER (dB)", "Gap (dB)", "To", "Note"),
                RequiredSnrs.of(run.summary(), run.manifest().experiment().estimators()).stream()
                        .filter(row -> row.reference().isEmpty()
                                || row.label().endsWith(LOOP) == row.reference().endsWith(LOOP))
                        .map(row -> List.of(
                                Markdown.code(row.label()),
                                cell(row.snr()),
                                cell(row.gap()),
                                row.reference().isEmpty() ? "" : Markdown.code(row.reference()),
                                row.note()))
                        .toList());
    }

    private static String cell(Optional<BlerCurve.Decibels> figure) {
        return figure.map(known -> Tables.withInterval("%.2f", known.value(), known.low(), known.high()))
                .orElse("");
    }
}
