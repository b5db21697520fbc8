// As results.inc had them at their release, for the hand-set results that have since been made
// quicker. Lines are only ever added.
{"denoise", "auto=false",
 {4.1915, 9.3736, -40.152, -6.0466, 25.2778, -6.6277, 47.2302, -41.5555, -32.2643, 39.5577, 3.0095, 56.3476}},
{"remove-texture", "auto=false",
 {5.1686, 9.4441, -41.6198, -5.4389, 25.275, -4.7434, 43.8466, -40.9422, -32.1502, 39.6259, 1.686, 56.5305}},
{"remove-texture", "auto=false regression=original",
 {4.211, 10.5879, -41.2241, -5.9899, 25.9834, -6.0166, 45.7056, -40.1941, -32.0467, 40.1459, 1.9348, 56.7658}},
{"remove-texture", "auto=false regression=descriptor",
 {4.9507, 10.1805, -42.099, -3.5632, 23.3352, -6.0943, 43.301, -39.4434, -30.2026, 39.4198, 3.7119, 57.3435}},
