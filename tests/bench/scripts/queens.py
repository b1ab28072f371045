"""queens.csr in Python: the same search, with the placed queens in a tuple, the latest first."""


def solutions(size, placed):
    if len(placed) == size:
        return 1
    count = 0
    for column in range(size):
        for distance, other in enumerate(placed, 1):
            if other == column or abs(other - column) == distance:
                break
        else:
            count += solutions(size, (column, *placed))
    return count


print(solutions(int(input()), ()))
