package org.isacbench.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isacbench.harness.metrics.Metric;

/** Shows the verdicts, and the differences behind them. */
final class ClaimTables {
    private ClaimTables() {}

    static void verdicts(Markdown page, List<Claim> claims) {
        page.table(
                List.of("Claim", "Verdict", "Paired difference [95% interval]", "Rule"),
                claims.stream()
                        .map(claim -> List.of(claim.statement(), claim.verdict(), quoted(claim), rule(claim)))
                        .toList());
    }

    static void evidence(Markdown page, List<Claim> claims) {
        for (Claim claim : claims) {
            Map<String, Map<Rule, String>> cells = new LinkedHashMap<>();
            for (Claim.Finding finding : claim.findings()) {
                Claim.Check check = finding.check();
                String mark = claim.trials() < Claim.LEAST_TRIALS ? "" : mark(finding.outcome());
                cells.computeIfAbsent(check.where(), unused -> new LinkedHashMap<>())
                        .put(check.rule(), Tables.difference(check.difference()) + mark);
            }
            List<String> head = new ArrayList<>(List.of("Setting"));
            claim.rules().forEach(rule -> head.add(rule.metric().title()));
            List<List<String>> rows = new ArrayList<>();
            cells.forEach((where, byRule) -> rows.add(Stream.concat(
                            Stream.of(where), claim.rules().stream().map(rule -> byRule.getOrDefault(rule, "")))
                    .toList()));
            page.add("**" + claim.statement() + ":** " + claim.compared());
            page.table(head, rows);
        }
    }

    private static String mark(Rule.Outcome outcome) {
        return switch (outcome) {
            case MET -> " met";
            case UNDECIDED -> " undecided";
            case CONTRADICTED -> " **refuted**";
        };
    }

    private static String quoted(Claim claim) {
        Claim.Check check = claim.checks().get(0);
        Metric metric = check.rule().metric();
        return Tables.difference(check.difference()) + " " + Tables.unit(metric) + " in " + Tables.name(metric) + " at "
                + check.where();
    }

    private static String rule(Claim claim) {
        Map<String, List<String>> metricsByDemand = new LinkedHashMap<>();
        for (Rule rule : claim.rules()) {
            metricsByDemand
                    .computeIfAbsent(rule.demand(), unused -> new ArrayList<>())
                    .add(Tables.name(rule.metric()));
        }
        return claim.compared() + ": "
                + metricsByDemand.entrySet().stream()
                        .map(demand -> String.join(" and ", demand.getValue()) + " " + demand.getKey())
                        .collect(Collectors.joining("; "));
    }
}
