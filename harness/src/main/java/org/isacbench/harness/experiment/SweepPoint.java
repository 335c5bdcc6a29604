package org.isacbench.harness.experiment;

import java.util.Map;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.harness.plugins.ConfiguredPlugin;
import org.isacbench.simulation.Scenario;

/**
 * One point of a sweep.
 *
 * @param swept the values of the swept keys, which identify the point
 * @param place where the user configured the channel, for errors that show only when it is drawn
 */
public record SweepPoint(
        Map<String, Object> swept, Scenario scenario, ConfiguredPlugin<ChannelModelProvider> channel, String place) {}
