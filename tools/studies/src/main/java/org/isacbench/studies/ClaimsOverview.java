package org.isacbench.studies;

import java.util.List;
import org.isacbench.harness.metrics.Metric;
import org.isacbench.harness.text.Formats;

/** The top of the page: what became of the paper's claims and of its printed steps, in words. */
final class ClaimsOverview {
    private ClaimsOverview() {}

    static void write(Markdown page, Study study, List<Claim> onPoints, List<Claim> onUma) {
        page.add("## The paper's claims");
        String question = """
                Do the claims that arXiv:2502.00811 makes for EM-Turbo-BiSVBI hold? We tested them with
                [our departures](reference/algorithms.md#our-departures) from its text,
                [on point scatterers](#the-claims-on-point-scatterers) %s, and
                [on 3GPP's UMa with shared clusters](#the-claims-on-uma-with-shared-clusters), our nearest to its channel, %s.
                """;
        page.add(question.formatted(
                snrRange(study.snr()), snrRange(study.sharedUma().snr())));
        PlainVerdicts.write(page, onPoints, onUma);
        page.add("\"Except\" and \"only\" leave out the settings in which a claim is not shown;\n"
                + "[the evidence](#the-differences-behind-the-verdicts) says if it is refuted there.\n"
                + "On UMa most scatterers go unfound, so no verdict there covers closeness in localisation."
                + study.uma().map(run -> withoutSharing(run, onPoints)).orElse(""));
        printedSteps(page, study.standard(), study.sharedUma().standard());
    }

    static void printedSteps(Markdown page, Setting points, Setting uma) {
        String text = """
                The paper's own steps, read charitably where it is silent (`variant: as-printed`), reach a channel NMSE of %s in the
                standard scene and %s on UMa with shared clusters. Our departures make that %s and %s.
                """;
        page.add(text.formatted(
                channelError(points, Study.AS_PRINTED),
                channelError(uma, Study.AS_PRINTED),
                channelError(points, Study.PROPOSED),
                channelError(uma, Study.PROPOSED)));
    }

    private static String withoutSharing(FinishedRun run, List<Claim> numbered) {
        return PlainVerdicts.refuted(Claims.onSweep(run.settings()), numbered)
                .map(claims -> "\n[Without shared clusters](#on-uma-with-each-users-own-clusters), UMa refutes "
                        + claims + ".")
                .orElse("");
    }

    private static String channelError(Setting setting, String label) {
        return Tables.mean(setting.require(label), Metric.CHANNEL_NMSE);
    }

    private static String snrRange(FinishedRun run) {
        var snr = run.settings().stream()
                .mapToDouble(setting -> setting.number("snr_db"))
                .summaryStatistics();
        return "from " + Formats.exact(snr.getMin()) + " to " + Formats.exact(snr.getMax()) + " dB";
    }
}
