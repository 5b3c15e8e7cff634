const char dots[] = {1, 2, 4, 8};
