package org.isacbench.harness.plugins;

import org.isacbench.api.Provider;

/** The parent of plugins' class loaders. It shows them the JDK and the API, and nothing else of the host. */
final class ApiClassLoader extends ClassLoader {
    ApiClassLoader() {
        super("isacbench-api", getPlatformClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith(ApiVersion.NAME + ".")) {
            return Class.forName(name, false, Provider.class.getClassLoader());
        }
        Class<?> found = getPlatformClassLoader().loadClass(name);
        // The platform loader also finds whatever the host has on its module path.
        if (found.getClassLoader() != null && !getPlatformClassLoader().equals(found.getClassLoader())) {
            throw new ClassNotFoundException(name);
        }
        return found;
    }
}
