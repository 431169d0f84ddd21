// Deblurs every image in a folder, and saves the results as TIFF in its subfolder "deblurred".
// Results that exist are kept, so an interrupted run carries on where it stopped.
// Without dialogs: ImageJ -batch Deblur_Folder.ijm /path/to/folder
options = "blur=Gaussian sigma=1.6";

folder = getArgument();
if (folder == "")
    folder = getDirectory("Folder of blurred images");
output = folder + "/deblurred/";
File.makeDirectory(output);

setBatchMode(true);
names = getFileList(folder);
for (i = 0; i < names.length; i++) {
    showProgress(i, names.length);
    // The extension stays in the name, so that a.png and a.jpg get a result each.
    result = output + names[i];
    if (!endsWith(result, ".tif"))
        result = result + ".tif";
    if (matches(toLowerCase(names[i]), "[^.].*\\.(tiff?|png|jpe?g)") && !File.exists(result)) {
        open(folder + "/" + names[i]);
        source = getImageID();
        run("Deblur...", options);
        saveAs("Tiff", result);
        close();
        selectImage(source);
        close();
    }
}
