package com.acme;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@RestController
public class Till {
    @GetMapping("/add")
    public int add(int cents) {
        if (cents == 0) {
            throw new IllegalArgumentException("no price");
        }
        return cents;
    }
}
