package dev.galilean.isolation.jvm;

import static java.util.Objects.requireNonNull;

import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.concurrent.CancellationException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Reads and sets the JVM's security providers and its default {@code SSLContext}. */
final class SecurityDefaults {
    private SecurityDefaults() {}

    static List<Provider> providers() {
        return List.of(Security.getProviders());
    }

    static void setProviders(@Nullable List<Provider> wanted) {
        providers().stream()
                .filter(each -> requireNonNull(wanted).stream().noneMatch(each::equals))
                .forEach(each -> Security.removeProvider(each.getName()));
        for (int i = 0; i < requireNonNull(wanted).size(); i++) {
            List<Provider> now = providers();
            if (i >= now.size() || !now.get(i).equals(wanted.get(i))) {
                Security.removeProvider(wanted.get(i).getName());
                Security.insertProviderAt(wanted.get(i), i + 1);
            }
        }
    }

    /**
     * Null if it is the JDK's own. To ask for one that has not been made would make it, and so fix the trust store before a
     * test can name its own. A provider that stands first for this moment keeps that from happening.
     */
    static @Nullable SSLContext sslContext() {
        Obstacle obstacle = new Obstacle();
        Security.insertProviderAt(obstacle, 1);
        try {
            SSLContext context = SSLContext.getDefault();
            return context.getProtocol().equals("Default") ? null : context;
        } catch (CancellationException | NoSuchAlgorithmException notMade) {
            return null;
        } finally {
            Security.removeProvider(obstacle.getName());
        }
    }

    static void setSslContext(@Nullable SSLContext context) {
        try {
            SSLContext.setDefault(context != null ? context : SSLContext.getInstance("Default"));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("The default SSLContext cannot be put back", e);
        }
    }

    private static final class Obstacle extends Provider {
        private static final long serialVersionUID = 1L;
        private final transient Thread asking = Thread.currentThread();

        Obstacle() {
            super("Galilean", "1", "Offers nothing");
        }

        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized")
        public @Nullable Service getService(String type, String algorithm) {
            if (type.equals("SSLContext") && asking.equals(Thread.currentThread())) {
                throw new CancellationException();
            }
            return null;
        }
    }
}
