Route #1: 2
Cost 11.5
Problem: team
Edge sets: 0 1
