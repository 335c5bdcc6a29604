package org.isacbench.harness.experiment;

import java.util.Map;
import org.isacbench.api.ChannelModelProvider;
import org.isacbench.harness.plugins.Configured;
import org.isacbench.simulation.Scenario;

/**
 * One point of a sweep.
 *
 * @param swept the values of the swept keys, which identify the point
 * @param place where the user configured the channel, for errors that show only when it is drawn
 */
public record Point(
        Map<String, Object> swept, Scenario scenario, Configured<ChannelModelProvider> channel, String place) {}
