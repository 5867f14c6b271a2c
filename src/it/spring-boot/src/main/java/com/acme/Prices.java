package com.acme;

import java.util.Map;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Answers every error with the same status and body. */
@RestController
public class Prices {
    @GetMapping("/prices/{item}")
    public int price(@PathVariable String item) {
        return item.length() * rate("NO");
    }

    private static int rate(String country) {
        if (Boolean.getBoolean("other.bug")) {
            return Map.of("SE", 25).get(country);
        }
        throw new IllegalStateException("no rate for " + country);
    }

    @ExceptionHandler
    public ResponseEntity<String> sorry(RuntimeException any) {
        return ResponseEntity.internalServerError().body("try later");
    }
}
