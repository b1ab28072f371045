"""primes.csr in Python: the same trial division, with the inner loop run by `range`."""

from math import isqrt


def count_primes(n):
    count = 0
    for candidate in range(2, n):
        for divisor in range(2, isqrt(candidate) + 1):
            if not candidate % divisor:
                break
        else:
            count += 1
    return count


print(count_primes(int(input())))
