package org.isacbench.studies;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.AtomicFiles;
import org.isacbench.harness.metrics.Metric;

/** Writes docs/results.md. Every number and verdict on it is computed from the runs. */
public final class ResultsPage {
    private final Markdown page = new Markdown();
    private final Study study;
    private final List<Claim> claims;
    private final List<Claim> sharedUmaClaims;

    private ResultsPage(Study study) {
        this.study = study;
        claims = Claims.of(study);
        sharedUmaClaims = Claims.of(study.sharedUma());
    }

    /** Takes the folder of the runs and the folder of the page, and then "cities" to remake that section alone. */
    public static void main(String[] arguments) throws IOException {
        try {
            boolean citiesOnly = arguments.length == 3 && arguments[2].equals(CitySection.RUN);
            if (arguments.length != 2 && !citiesOnly) {
                throw new InvalidInputException("expected the folder of the runs and the folder of the page");
            }
            Path target = Path.of(arguments[1], "results.md");
            Path runs = Path.of(arguments[0]);
            if (citiesOnly) {
                AtomicFiles.writeText(target, CitySection.replaced(runs, target));
            } else {
                new ResultsPage(Study.read(runs))
                        .compose(CitySection.text(runs, target))
                        .write(target);
            }
            System.out.println("Wrote " + target);
        } catch (InvalidInputException e) {
            System.err.println("reproduce: " + e.getMessage());
            System.exit(2);
        }
    }

    private Markdown compose(String cities) {
        introduction();
        ClaimsOverview.write(page, study, claims, sharedUmaClaims);
        standardScene();
        crowdedScene();
        LinkSections.write(page, study.linkTdl(), study.linkUma());
        verdicts();
        sharedUma();
        if (!cities.isEmpty()) {
            page.add(cities);
        }
        convergence();
        sweeps();
        study.uma().ifPresent(this::uma);
        ablation();
        TimeTable.write(page, study.times());
        grid();
        evidence();
        runs();
        return page;
    }

    private void introduction() {
        page.add("# Results");
        int fewest = study.runs().stream()
                .filter(run -> !run.equals(study.grid()))
                .mapToInt(run -> run.manifest().experiment().trials())
                .min()
                .orElseThrow();
        if (fewest < Claim.LEAST_TRIALS) {
            page.add("> **Too few trials.** Some points have only " + fewest + ", and a verdict needs "
                    + Claim.LEAST_TRIALS + ". Do not quote this page.");
        }
        page.add("""
                [`experiments/paper/reproduce`](../experiments/paper/README.md) writes this page; do not edit it. Brackets hold
                [95% intervals](reference/statistics.md).""");
    }

    private void standardScene() {
        page.add("## The standard scene");
        page.add("""
                The [standard scene](reference/signal-model.md#scenario-keys) has point scatterers, as the position-based estimators assume.
                [Ranks](reference/statistics.md#ranks-and-failures) are by channel NMSE. The localisation RMSE counts only the scatterers that
                were found; GOSPA also charges for missed and false ones.""" + " " + Tables.MARKS);
        FigureTables.headline(page, study.standard());
    }

    private void crowdedScene() {
        page.add("## A crowded scene");
        page.add("""
                Ten scatterers lie anywhere, however near to each other or to a direct path. Each user sees 40% of them, its direct path
                holds a tenth of its power, and the SNR is 0 dB.""");
        FigureTables.headline(page, study.crowded().settings().get(0));
    }

    private void verdicts() {
        page.add("## The claims on point scatterers");
        page.add(
                "The baselines are our reconstructions of the paper's. Where one was run in two readings, the stronger counts.");
        ClaimTables.verdicts(page, claims);
        page.add("""
                A claim holds if its rule is met for every metric in [every setting](#the-differences-behind-the-verdicts), and does not hold
                if it is met in none. "Significantly" is at 5%, after Holm's correction over all of the claim's comparisons. A margin is met only
                if the whole 95% interval keeps to it. The paper states no margins, so these are ours.""");
    }

    private void sharedUma() {
        page.add("## The claims on UMa with shared clusters");
        page.add("""
                The paper evaluates on QuaDRiGa's version of 3GPP's urban macro channel; this is [ours](reference/channels.md#3gpp-uma), with a
                line of sight. The users [share its clusters](reference/channels.md#shared-clusters) of rays, as the paper's prior assumes.
                All else is as in the standard scene.""");
        Setting standard = study.sharedUma().standard();
        FigureTables.headline(page, standard);
        String limits = """
                Localisation is scored against one equivalent point for each cluster. About half of those lie outside the region that the
                estimators search, and `%s` misses %s a frame. Two such failures are close whatever the method, so no
                claim of closeness in localisation is tested here. Nor is the exact inverse, which is too slow for 100 of these frames.
                The other rules are those above.
                """;
        double missed = standard.require(Study.PROPOSED)
                .tally()
                .figure(Metric.MISSED)
                .orElseThrow()
                .value();
        page.add(limits.formatted(Study.PROPOSED, Tables.brief(missed)));
        ClaimTables.verdicts(
                page, sharedUmaClaims.stream().filter(Claim::isTested).toList());
    }

    private void convergence() {
        page.add("## Convergence");
        page.add("In the standard scene. " + Markdown.code(Study.UNSTOPPED)
                + " never stops early; a trial of the others keeps its last value once it stops.");
        page.figures(study.convergence(), "convergence-", List.of(Metric.CHANNEL_NMSE, Metric.DATA_NMSE));
    }

    private void sweeps() {
        page.add("## Against SNR");
        FigureTables.sweep(page, study.snr(), study.bySnr(), "snr_db");
        page.add("## Against the number of pilots");
        page.add("The table adds the standard scene's point to those of the curves.");
        FigureTables.sweep(page, study.pilots(), study.byPilots(), "pilots_per_user");
    }

    private void uma(FinishedRun run) {
        page.add("## On UMa with each user's own clusters");
        page.add("""
                This is [3GPP's urban macro channel](reference/channels.md#3gpp-uma) as the standard has it. Each user has its own
                clusters of rays, which the paper's model of shared points does not describe. There are no point scatterers, so
                localisation is not scored and the bounds do not apply. A negative difference favours the paper's estimator.""");
        OutcomeTable.write(page, run.settings());
        FigureTables.sweep(page, run, run.settings(), "snr_db");
        List<Claim> applicable = Claims.onSweep(run.settings());
        if (!applicable.isEmpty()) {
            page.add("The paper's claims that this sweep can test, by the same rules as above:");
            ClaimTables.verdicts(page, applicable);
            ClaimTables.evidence(page, applicable);
        }
    }

    private void ablation() {
        Setting standard = study.standard();
        page.add("## What each departure is worth");
        String text = """
                Each `key=value` row undoes one of [our departures](reference/algorithms.md#our-departures) in the standard scene. Changes are
                from `%s` on the same frames, with Holm's correction over the rows.

                `%s` undoes all that contradict the paper. `%s` fills the paper's silences in the
                plainest way instead of a favourable one: it starts the clock offsets at 0, for one, where every baseline gets a search. Its row
                shows what such choices cost, and is no measure of the paper.
                """;
        page.add(text.formatted(Study.PROPOSED, Study.AS_PRINTED, Study.PUBLISHED));
        AblationTable.write(
                page,
                standard.require(Study.PROPOSED),
                study.ablation()
                        .settingLike(study.extras())
                        .with(List.of(standard.require(Study.AS_PRINTED)))
                        .entries());
    }

    private void grid() {
        Setting standard = study.times().settings().get(0);
        double ratio = Tables.seconds(standard.require(Study.EXACT)) / Tables.seconds(standard.require(Study.PROPOSED));
        page.add("## The cost of the exact inverse");
        page.add("On the compact grid of the standard scene, the exact inverse takes " + Tables.brief(ratio)
                + " times as long as the subspace one.\nBelow, both run the same number of iterations on uniform grids. "
                + "Times are of the whole estimator, on one thread, over "
                + study.grid().manifest().experiment().trials() + " trials.");
        GridTable.write(page, study.grid());
    }

    private void evidence() {
        page.add("## The differences behind the verdicts");
        page.add("A setting is the standard scene but for what it names. Negative favours the first estimator.");
        page.add("### On point scatterers");
        ClaimTables.evidence(page, claims);
        page.add("### On UMa with shared clusters");
        ClaimTables.evidence(
                page, sharedUmaClaims.stream().filter(Claim::isTested).toList());
    }

    private void runs() {
        page.add("## Runs and hardware");
        page.table(
                List.of("Experiment", "Seed", "Trials a point", "Failed"),
                study.runs().stream()
                        .map(run -> List.of(
                                "[" + run.name() + "](../experiments/paper/"
                                        + run.folder().getFileName() + ".yaml)",
                                String.valueOf(run.manifest().experiment().seed()),
                                String.valueOf(run.manifest().experiment().trials()),
                                String.valueOf(run.summary().failed())))
                        .toList());
        study.runs().stream()
                .map(FinishedRun::machine)
                .distinct()
                .forEach(machine -> page.add("Measured on " + machine + "."));
    }
}
