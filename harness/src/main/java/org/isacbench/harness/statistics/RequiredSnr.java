package org.isacbench.harness.statistics;

import java.util.Map;
import java.util.Optional;
import org.isacbench.harness.statistics.BlerCurve.Decibels;

/**
 * The SNR at which an estimator reaches {@link BlerCurve#TARGET}, and how much more that is than a reference needs.
 *
 * @param fixed the values of the other swept keys
 * @param reference the label of an estimator that was given the true channel; empty if there is none
 * @param note why a figure is absent, or what to know about it; may be empty
 */
public record RequiredSnr(
        Map<String, Object> fixed,
        String label,
        Optional<Decibels> snr,
        String reference,
        Optional<Decibels> gap,
        String note) {}
