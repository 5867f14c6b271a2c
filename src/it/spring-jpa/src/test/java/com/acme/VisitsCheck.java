package com.acme;

import static org.junit.jupiter.api.Assertions.assertTrue;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;

/** Each test fails with something lazy among its values. */
@DataJpaTest(showSql = false, properties = "spring.jpa.properties.hibernate.generate_statistics=true")
class VisitsCheck {
    @Autowired
    EntityManager entities;

    Statistics statistics;
    Visit visit;

    @BeforeEach
    void load() {
        entities.createNativeQuery("insert into visit values (1, null), (2, 1), (3, 2)")
                .executeUpdate();
        visit = entities.find(Visit.class, 2L);
        statistics =
                entities.getEntityManagerFactory().unwrap(SessionFactory.class).getStatistics();
        statistics.clear();
    }

    @AfterEach
    void count() {
        System.out.println("statements for the details: " + statistics.getPrepareStatementCount());
    }

    @Test
    void entity() {
        assertTrue(visit.id > 7);
    }

    @Test
    void proxy() {
        Visit previous = visit.previous;
        assertTrue(previous == null);
    }

    @Test
    void collection() {
        List<Visit> later = visit.later;
        assertTrue(later == null);
    }
}
