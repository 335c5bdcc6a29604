package org.isacbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.isacbench.api.Capability;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.Frame;
import org.isacbench.api.Position;
import org.isacbench.api.Provider;
import org.isacbench.api.RealCube;
import org.isacbench.api.Settings;
import org.isacbench.api.Shape;
import org.junit.jupiter.api.Test;

class PartialAnswersTest {
    private static List<String> faults(BiConsumer<EstimationRequest, Estimate.Builder> parts) {
        Provider provider =
                new Fakes.Joint(settings -> request -> {
                    request.checkCancelled();
                    Estimate.Builder estimate = Estimate.partial();
                    parts.accept(request, estimate);
                    return estimate.build();
                }) {
                    @Override
                    public Set<Capability> capabilities(Settings settings) {
                        return EnumSet.of(Capability.NO_PRIORS, Capability.UNKNOWN_GEOMETRY);
                    }
                };
        return Conformance.of(provider).checks().stream()
                .map(Check::run)
                .filter(verdict -> verdict.status() == Verdict.Status.FAILED)
                .map(Verdict::detail)
                .toList();
    }

    private static void addBits(Frame frame, Estimate.Builder estimate, int surplus) {
        if (frame.modulation().bits() > 0) {
            Shape shape = new Shape(
                    frame.symbols(),
                    frame.subcarriers(),
                    frame.users() * frame.modulation().bits() + surplus);
            estimate.bitLlrs(RealCube.of(shape, new double[shape.size()]));
        }
    }

    @Test
    void eachPartAloneConforms() {
        assertThat(faults((request, estimate) ->
                        estimate.channel(Fakes.sound(request).channel())))
                .isEmpty();
        assertThat(faults((request, estimate) -> estimate.scatterers(List.of(new Position(1, 2, 3)))))
                .isEmpty();
        assertThat(faults((request, estimate) -> addBits(request.frame(), estimate, 0)))
                .isEmpty();
    }

    @Test
    void anEmptyOrMisshapenAnswerDoesNot() {
        assertThat(faults((request, estimate) -> {})).first().asString().contains("is empty");
        assertThat(faults((request, estimate) -> addBits(request.frame(), estimate, 1)))
                .first()
                .asString()
                .contains("bit_llrs has size");
    }
}
