package dev.galilean.isolation.polluters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.junit.jupiter.api.Test;

class SameWayTest {
    interface Contract {
        default void check(boolean early) {
            if (early) {
                throw new IllegalStateException();
            }
            throw new IllegalStateException();
        }
    }

    static class Victim implements Contract {
        void wake(boolean early) {
            if (early) {
                notify();
            }
            notifyAll();
        }
    }

    private final Victim victim = new Victim();

    private static String wayOf(Runnable failing) {
        return Reruns.wayOf(catchThrowable(failing::run), Victim.class);
    }

    @Test
    void aMethodOfObjectIsNoLineOfTheTest() {
        assertThat(wayOf(() -> victim.wake(true)))
                .isEqualTo(wayOf(() -> victim.wake(true)))
                .isNotEqualTo(wayOf(() -> victim.wake(false)));
    }

    @Test
    void aMethodOfItsInterfaceIsOne() {
        assertThat(wayOf(() -> victim.check(true))).isNotEqualTo(wayOf(() -> victim.check(false)));
    }
}
