// One page for each picture, of just its size.
#set page(width: auto, height: auto, margin: 0pt)
#for each in json("data.json") {
  page(image(each.file, width: each.width * 1pt, height: each.height * 1pt, fit: "contain"))
}
