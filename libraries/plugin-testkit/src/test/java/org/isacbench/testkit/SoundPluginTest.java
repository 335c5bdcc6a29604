package org.isacbench.testkit;

import org.isacbench.api.Provider;

class SoundPluginTest extends PluginContract {
    Provider provider = Fakes.joint(Fakes::sound);

    @Override
    protected Conformance conformance() {
        return Conformance.of(provider);
    }
}
