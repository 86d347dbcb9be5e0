package main

func benchConstruct(b *bench) {
	circuit := b.run(3, 0, "twori cycle matchings -n 11 -k 5")
	atMost("circuit of 1,247,400 arcs: seconds (about 1)", circuit.took.Seconds(), 1.5)
	atMost("circuit: memory in MB", circuit.mb, 200)
	atMost("2×181440: seconds", b.run(3, 0, "satsearch -R 2 -C 181440").took.Seconds(), 1)
	atMost("1680×3: seconds", b.run(3, 0, "satsearch -R 1680 -C 3").took.Seconds(), 1)

	for _, sides := range []string{"-R 4 -C 1260", "-R 840 -C 6", "-R 4 -C 90720", "-R 8 -C 45360", "-R 45360 -C 8"} {
		atMost("doubling "+sides+": seconds", b.run(3, 0, "satsearch --engine construct "+sides).took.Seconds(), 1)
	}
	for _, sides := range []string{"-R 6 -C 604800 -r 3", "-R 4 -C 9979200", "-R 8 -C 4989600", "-R 3991680 -C 10"} {
		large := b.run(1, 0, "satsearch --engine construct "+sides)
		atMost("doubling "+sides+": seconds", large.took.Seconds(), 20)
		atMost("doubling "+sides+": memory in MB", large.mb, 1500)
	}
}
