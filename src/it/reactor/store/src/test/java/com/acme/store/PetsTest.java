package com.acme.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;

@DataJpaTest(showSql = false)
class PetsTest {
    @Autowired
    Pets pets;

    @Test
    void counts() {
        assertThat(pets.count()).isZero();
    }

    @Test
    void findsAll() {
        assertThat(pets.findAll()).isEmpty();
    }

    @Test
    void findsByName() {
        assertThat(pets.findByName("Rex")).isEmpty();
    }

    @Test
    void findsById() {
        assertThatCode(() -> pets.findById(1L)).doesNotThrowAnyException();
    }

    @Test
    void taxes() {
        assertThat(com.acme.core.Tax.rate("NO")).isPositive();
    }

    @Test
    void saves() {
        assertThat(pets.saveAndFlush(new Pet()).id).isNotNull();
    }
}
