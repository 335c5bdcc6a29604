package org.isacbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import org.isacbench.api.Provider;
import org.isacbench.simulation.PluginKind;
import org.junit.jupiter.api.Test;

class KindChecksTest {
    @Test
    void everyKindHasChecksOfItsOwn() {
        List<String> common = checksOf(Provider.class);

        assertThat(PluginKind.ALL)
                .allSatisfy(kind ->
                        assertThat(checksOf(kind.service())).as(kind.name()).anyMatch(name -> !common.contains(name)));
    }

    private static List<String> checksOf(Class<? extends Provider> service) {
        Object provider = Proxy.newProxyInstance(
                service.getClassLoader(), new Class<?>[] {service}, (self, method, arguments) -> {
                    throw new UnsupportedOperationException(method.getName());
                });
        return Conformance.of(service.cast(provider)).checks().stream()
                .map(Check::name)
                .toList();
    }
}
