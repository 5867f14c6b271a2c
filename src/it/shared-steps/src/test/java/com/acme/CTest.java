package com.acme;

class CTest extends Client {}
