#!/usr/bin/env python
from petjada.cli import main

if __name__ == "__main__":
    main()
