package com.acme;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class RemindersTest {
    @Autowired
    Reminders reminders;

    @Test
    void exists() {
        assertThat(reminders).isNotNull();
    }

    @Test
    void startsWithNothingDue() {
        assertThat(reminders.due()).isZero();
    }
}
