Route #1: 2
Cost -10
