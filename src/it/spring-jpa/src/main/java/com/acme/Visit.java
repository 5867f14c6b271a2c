package com.acme;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;

/** Its text would load both of its lazy fields. */
@Entity
public class Visit {
    @Id
    Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    Visit previous;

    @OneToMany(mappedBy = "previous")
    List<Visit> later;

    @Override
    public String toString() {
        return "visit " + id + " after " + previous + ", before " + (later == null ? 0 : later.size());
    }
}
