// Deblurs the active image. The result is a new image, and becomes the active one.
// To find the options for your blur, run Plugins > Acutance > Deblur... with the recorder open.
run("Deblur...", "blur=Gaussian sigma=1.6");
