package com.acme.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CartTest {
    private static int runs;

    @Test
    void taxes() {
        assertThat(Tax.rate("NO")).isEqualTo(25);
    }

    @Test
    void sums() {
        assertThat(Integer.getInteger("sum", 3)).isEqualTo(4);
    }

    @Test
    void passesWhenItIsRunAgain() {
        assertThat(runs++).isNotEqualTo(Integer.getInteger("failingRun", -1));
    }

    @Test
    void seesNoClassOfMavens() {
        assertThatThrownBy(() -> Class.forName("org.apache.maven.project.MavenProject"))
                .isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void crashes() {
        if (Boolean.getBoolean("crash")) {
            Runtime.getRuntime().halt(3);
        }
    }
}
