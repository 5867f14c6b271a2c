package com.acme;

class DTest extends Client {}
