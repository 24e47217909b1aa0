#!/usr/bin/env python
from config.launcher import main

if __name__ == "__main__":
    main()
