package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.galilean.setup.FromSetup;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;

/** Each test is rolled back, but not the row that they share. */
@DataJpaTest(showSql = false)
class ReferenceDataCheck {
    static int loads;

    @OncePer(Scope.CLASS)
    static AutoCloseable firstVisit(@Autowired Visits visits) {
        loads++;
        Visit visit = new Visit();
        visit.id = 100L;
        visits.save(visit);
        return () -> visits.deleteById(100L);
    }

    @RepeatedTest(2)
    void findsIt(@FromSetup AutoCloseable firstVisit, @Autowired Visits visits) {
        assertTrue(visits.existsById(100L));
        assertEquals(1, loads);
    }
}
