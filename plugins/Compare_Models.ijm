// Blurs the active image, which should be sharp, and restores it with three models.
// The Results table scores each against the sharp image.
sharp = getTitle();
blur = "blur=Gaussian sigma=1.6";

run("Simulate Blur...", blur + " noise=2 seed=1");
run("Compare Solvers...", blur + " model=adaptive,wiener,richardson-lucy reference=[" + sharp + "]");

for (row = nResults - 3; row < nResults; row++)
    print(getResultString("model", row) + ": " + d2s(getResult("psnr", row), 2) + " dB");
