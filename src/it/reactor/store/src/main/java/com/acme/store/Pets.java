package com.acme.store;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Pets extends JpaRepository<Pet, Long> {
    List<Pet> findByName(String name);
}
