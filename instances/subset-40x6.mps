* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME quantile_regression
ROWS
 N  objective
 E  c_e_residual(0.5,0)_
 E  c_e_residual(0.5,1)_
 E  c_e_residual(0.5,2)_
 E  c_e_residual(0.5,3)_
 E  c_e_residual(0.5,4)_
 E  c_e_residual(0.5,5)_
 E  c_e_residual(0.5,6)_
 E  c_e_residual(0.5,7)_
 E  c_e_residual(0.5,8)_
 E  c_e_residual(0.5,9)_
 E  c_e_residual(0.5,10)_
 E  c_e_residual(0.5,11)_
 E  c_e_residual(0.5,12)_
 E  c_e_residual(0.5,13)_
 E  c_e_residual(0.5,14)_
 E  c_e_residual(0.5,15)_
 E  c_e_residual(0.5,16)_
 E  c_e_residual(0.5,17)_
 E  c_e_residual(0.5,18)_
 E  c_e_residual(0.5,19)_
 E  c_e_residual(0.5,20)_
 E  c_e_residual(0.5,21)_
 E  c_e_residual(0.5,22)_
 E  c_e_residual(0.5,23)_
 E  c_e_residual(0.5,24)_
 E  c_e_residual(0.5,25)_
 E  c_e_residual(0.5,26)_
 E  c_e_residual(0.5,27)_
 E  c_e_residual(0.5,28)_
 E  c_e_residual(0.5,29)_
 E  c_e_residual(0.5,30)_
 E  c_e_residual(0.5,31)_
 E  c_e_residual(0.5,32)_
 E  c_e_residual(0.5,33)_
 E  c_e_residual(0.5,34)_
 E  c_e_residual(0.5,35)_
 E  c_e_residual(0.5,36)_
 E  c_e_residual(0.5,37)_
 E  c_e_residual(0.5,38)_
 E  c_e_residual(0.5,39)_
 L  c_u_subset.size(0.5)_
 L  c_u_subset.above(0.5,0)_
 L  c_u_subset.above(0.5,1)_
 L  c_u_subset.above(0.5,2)_
 L  c_u_subset.above(0.5,3)_
 L  c_u_subset.above(0.5,4)_
 L  c_u_subset.above(0.5,5)_
 L  c_u_subset.below(0.5,0)_
 L  c_u_subset.below(0.5,1)_
 L  c_u_subset.below(0.5,2)_
 L  c_u_subset.below(0.5,3)_
 L  c_u_subset.below(0.5,4)_
 L  c_u_subset.below(0.5,5)_
COLUMNS
     intercept(0.5) c_e_residual(0.5,0)_ 1
     intercept(0.5) c_e_residual(0.5,1)_ 1
     intercept(0.5) c_e_residual(0.5,2)_ 1
     intercept(0.5) c_e_residual(0.5,3)_ 1
     intercept(0.5) c_e_residual(0.5,4)_ 1
     intercept(0.5) c_e_residual(0.5,5)_ 1
     intercept(0.5) c_e_residual(0.5,6)_ 1
     intercept(0.5) c_e_residual(0.5,7)_ 1
     intercept(0.5) c_e_residual(0.5,8)_ 1
     intercept(0.5) c_e_residual(0.5,9)_ 1
     intercept(0.5) c_e_residual(0.5,10)_ 1
     intercept(0.5) c_e_residual(0.5,11)_ 1
     intercept(0.5) c_e_residual(0.5,12)_ 1
     intercept(0.5) c_e_residual(0.5,13)_ 1
     intercept(0.5) c_e_residual(0.5,14)_ 1
     intercept(0.5) c_e_residual(0.5,15)_ 1
     intercept(0.5) c_e_residual(0.5,16)_ 1
     intercept(0.5) c_e_residual(0.5,17)_ 1
     intercept(0.5) c_e_residual(0.5,18)_ 1
     intercept(0.5) c_e_residual(0.5,19)_ 1
     intercept(0.5) c_e_residual(0.5,20)_ 1
     intercept(0.5) c_e_residual(0.5,21)_ 1
     intercept(0.5) c_e_residual(0.5,22)_ 1
     intercept(0.5) c_e_residual(0.5,23)_ 1
     intercept(0.5) c_e_residual(0.5,24)_ 1
     intercept(0.5) c_e_residual(0.5,25)_ 1
     intercept(0.5) c_e_residual(0.5,26)_ 1
     intercept(0.5) c_e_residual(0.5,27)_ 1
     intercept(0.5) c_e_residual(0.5,28)_ 1
     intercept(0.5) c_e_residual(0.5,29)_ 1
     intercept(0.5) c_e_residual(0.5,30)_ 1
     intercept(0.5) c_e_residual(0.5,31)_ 1
     intercept(0.5) c_e_residual(0.5,32)_ 1
     intercept(0.5) c_e_residual(0.5,33)_ 1
     intercept(0.5) c_e_residual(0.5,34)_ 1
     intercept(0.5) c_e_residual(0.5,35)_ 1
     intercept(0.5) c_e_residual(0.5,36)_ 1
     intercept(0.5) c_e_residual(0.5,37)_ 1
     intercept(0.5) c_e_residual(0.5,38)_ 1
     intercept(0.5) c_e_residual(0.5,39)_ 1
     beta(0.5,0) c_e_residual(0.5,0)_ -0.70630000000000004
     beta(0.5,0) c_e_residual(0.5,1)_ -0.54890000000000005
     beta(0.5,0) c_e_residual(0.5,2)_ 0.18290000000000001
     beta(0.5,0) c_e_residual(0.5,3)_ -0.3306
     beta(0.5,0) c_e_residual(0.5,4)_ -0.029399999999999999
     beta(0.5,0) c_e_residual(0.5,5)_ -1.3811
     beta(0.5,0) c_e_residual(0.5,6)_ -1.0304
     beta(0.5,0) c_e_residual(0.5,7)_ 0.31059999999999999
     beta(0.5,0) c_e_residual(0.5,8)_ 1.1251
     beta(0.5,0) c_e_residual(0.5,9)_ 0.89900000000000002
     beta(0.5,0) c_e_residual(0.5,10)_ 0.73450000000000004
     beta(0.5,0) c_e_residual(0.5,11)_ -0.44750000000000001
     beta(0.5,0) c_e_residual(0.5,12)_ -0.56799999999999995
     beta(0.5,0) c_e_residual(0.5,13)_ -0.65280000000000005
     beta(0.5,0) c_e_residual(0.5,14)_ 0.2712
     beta(0.5,0) c_e_residual(0.5,15)_ -0.46329999999999999
     beta(0.5,0) c_e_residual(0.5,16)_ 1.5256000000000001
     beta(0.5,0) c_e_residual(0.5,17)_ 0.050599999999999999
     beta(0.5,0) c_e_residual(0.5,18)_ -1.2465999999999999
     beta(0.5,0) c_e_residual(0.5,19)_ 0.22289999999999999
     beta(0.5,0) c_e_residual(0.5,20)_ 1.5270999999999999
     beta(0.5,0) c_e_residual(0.5,21)_ -1.5279
     beta(0.5,0) c_e_residual(0.5,22)_ -0.78249999999999997
     beta(0.5,0) c_e_residual(0.5,23)_ 2.1343999999999999
     beta(0.5,0) c_e_residual(0.5,24)_ -0.5837
     beta(0.5,0) c_e_residual(0.5,25)_ 0.76239999999999997
     beta(0.5,0) c_e_residual(0.5,26)_ 0.095500000000000002
     beta(0.5,0) c_e_residual(0.5,27)_ -0.56530000000000002
     beta(0.5,0) c_e_residual(0.5,28)_ -1.1499999999999999
     beta(0.5,0) c_e_residual(0.5,29)_ -1.4806999999999999
     beta(0.5,0) c_e_residual(0.5,30)_ 0.45629999999999998
     beta(0.5,0) c_e_residual(0.5,31)_ -2.004
     beta(0.5,0) c_e_residual(0.5,32)_ -0.49980000000000002
     beta(0.5,0) c_e_residual(0.5,33)_ 0.75780000000000003
     beta(0.5,0) c_e_residual(0.5,34)_ 0.6734
     beta(0.5,0) c_e_residual(0.5,35)_ 0.161
     beta(0.5,0) c_e_residual(0.5,36)_ -0.67300000000000004
     beta(0.5,0) c_e_residual(0.5,37)_ 0.31640000000000001
     beta(0.5,0) c_e_residual(0.5,38)_ 0.17879999999999999
     beta(0.5,0) c_e_residual(0.5,39)_ 0.2349
     beta(0.5,0) c_u_subset.above(0.5,0)_ 1
     beta(0.5,0) c_u_subset.below(0.5,0)_ -1
     beta(0.5,1) c_e_residual(0.5,0)_ -0.96489999999999998
     beta(0.5,1) c_e_residual(0.5,1)_ 0.87
     beta(0.5,1) c_e_residual(0.5,2)_ 1.0583
     beta(0.5,1) c_e_residual(0.5,3)_ -0.21909999999999999
     beta(0.5,1) c_e_residual(0.5,4)_ 0.32640000000000002
     beta(0.5,1) c_e_residual(0.5,5)_ 0.42159999999999997
     beta(0.5,1) c_e_residual(0.5,6)_ 0.44750000000000001
     beta(0.5,1) c_e_residual(0.5,7)_ 1.4763999999999999
     beta(0.5,1) c_e_residual(0.5,8)_ 2.2311000000000001
     beta(0.5,1) c_e_residual(0.5,9)_ -0.1966
     beta(0.5,1) c_e_residual(0.5,10)_ 0.128
     beta(0.5,1) c_e_residual(0.5,11)_ 0.21049999999999999
     beta(0.5,1) c_e_residual(0.5,12)_ 1.0555000000000001
     beta(0.5,1) c_e_residual(0.5,13)_ -0.44740000000000002
     beta(0.5,1) c_e_residual(0.5,14)_ -0.42270000000000002
     beta(0.5,1) c_e_residual(0.5,15)_ -2.7286000000000001
     beta(0.5,1) c_e_residual(0.5,16)_ 0.2079
     beta(0.5,1) c_e_residual(0.5,17)_ -0.26769999999999999
     beta(0.5,1) c_e_residual(0.5,18)_ -1.4544999999999999
     beta(0.5,1) c_e_residual(0.5,19)_ 1.8845000000000001
     beta(0.5,1) c_e_residual(0.5,20)_ -0.0184
     beta(0.5,1) c_e_residual(0.5,21)_ -0.1794
     beta(0.5,1) c_e_residual(0.5,22)_ 0.69950000000000001
     beta(0.5,1) c_e_residual(0.5,23)_ 0.87270000000000003
     beta(0.5,1) c_e_residual(0.5,24)_ -0.82950000000000002
     beta(0.5,1) c_e_residual(0.5,25)_ -1.5102
     beta(0.5,1) c_e_residual(0.5,26)_ -0.35580000000000001
     beta(0.5,1) c_e_residual(0.5,27)_ 0.93689999999999996
     beta(0.5,1) c_e_residual(0.5,28)_ -0.51280000000000003
     beta(0.5,1) c_e_residual(0.5,29)_ -0.65939999999999999
     beta(0.5,1) c_e_residual(0.5,30)_ 1.5459000000000001
     beta(0.5,1) c_e_residual(0.5,31)_ -0.60699999999999998
     beta(0.5,1) c_e_residual(0.5,32)_ 0.18329999999999999
     beta(0.5,1) c_e_residual(0.5,33)_ -1.1231
     beta(0.5,1) c_e_residual(0.5,34)_ 0.71220000000000006
     beta(0.5,1) c_e_residual(0.5,35)_ -1.0279
     beta(0.5,1) c_e_residual(0.5,36)_ -1.2332000000000001
     beta(0.5,1) c_e_residual(0.5,37)_ 1.175
     beta(0.5,1) c_e_residual(0.5,38)_ 0.0103
     beta(0.5,1) c_e_residual(0.5,39)_ -0.42780000000000001
     beta(0.5,1) c_u_subset.above(0.5,1)_ 1
     beta(0.5,1) c_u_subset.below(0.5,1)_ -1
     beta(0.5,2) c_e_residual(0.5,0)_ -1.4389000000000001
     beta(0.5,2) c_e_residual(0.5,1)_ -1.4454
     beta(0.5,2) c_e_residual(0.5,2)_ 1.0506
     beta(0.5,2) c_e_residual(0.5,3)_ 0.98480000000000001
     beta(0.5,2) c_e_residual(0.5,4)_ -0.14330000000000001
     beta(0.5,2) c_e_residual(0.5,5)_ -0.4758
     beta(0.5,2) c_e_residual(0.5,6)_ 1.3495999999999999
     beta(0.5,2) c_e_residual(0.5,7)_ 1.7161999999999999
     beta(0.5,2) c_e_residual(0.5,8)_ 3.5350000000000001
     beta(0.5,2) c_e_residual(0.5,9)_ -0.049599999999999998
     beta(0.5,2) c_e_residual(0.5,10)_ 0.1011
     beta(0.5,2) c_e_residual(0.5,11)_ -0.53280000000000005
     beta(0.5,2) c_e_residual(0.5,12)_ 2.5158999999999998
     beta(0.5,2) c_e_residual(0.5,13)_ 1.7766999999999999
     beta(0.5,2) c_e_residual(0.5,14)_ -0.34570000000000001
     beta(0.5,2) c_e_residual(0.5,15)_ -1.9948999999999999
     beta(0.5,2) c_e_residual(0.5,16)_ 0.21529999999999999
     beta(0.5,2) c_e_residual(0.5,17)_ 0.12230000000000001
     beta(0.5,2) c_e_residual(0.5,18)_ -0.86109999999999998
     beta(0.5,2) c_e_residual(0.5,19)_ 1.9702
     beta(0.5,2) c_e_residual(0.5,20)_ 0.1532
     beta(0.5,2) c_e_residual(0.5,21)_ -0.37280000000000002
     beta(0.5,2) c_e_residual(0.5,22)_ 0.54690000000000005
     beta(0.5,2) c_e_residual(0.5,23)_ -0.24110000000000001
     beta(0.5,2) c_e_residual(0.5,24)_ -0.1241
     beta(0.5,2) c_e_residual(0.5,25)_ -0.44900000000000001
     beta(0.5,2) c_e_residual(0.5,26)_ -0.090700000000000003
     beta(0.5,2) c_e_residual(0.5,27)_ 1.6415999999999999
     beta(0.5,2) c_e_residual(0.5,28)_ 0.49659999999999999
     beta(0.5,2) c_e_residual(0.5,29)_ 0.89639999999999997
     beta(0.5,2) c_e_residual(0.5,30)_ 0.91600000000000004
     beta(0.5,2) c_e_residual(0.5,31)_ -0.83560000000000001
     beta(0.5,2) c_e_residual(0.5,32)_ -0.1641
     beta(0.5,2) c_e_residual(0.5,33)_ -2.2057000000000002
     beta(0.5,2) c_e_residual(0.5,34)_ 0.93430000000000002
     beta(0.5,2) c_e_residual(0.5,35)_ -0.129
     beta(0.5,2) c_e_residual(0.5,36)_ 1.0057
     beta(0.5,2) c_e_residual(0.5,37)_ 0.23880000000000001
     beta(0.5,2) c_e_residual(0.5,38)_ -0.9637
     beta(0.5,2) c_e_residual(0.5,39)_ -0.26979999999999998
     beta(0.5,2) c_u_subset.above(0.5,2)_ 1
     beta(0.5,2) c_u_subset.below(0.5,2)_ -1
     beta(0.5,3) c_e_residual(0.5,0)_ -1.395
     beta(0.5,3) c_e_residual(0.5,1)_ -0.035999999999999997
     beta(0.5,3) c_e_residual(0.5,2)_ -0.51749999999999996
     beta(0.5,3) c_e_residual(0.5,3)_ 0.71740000000000004
     beta(0.5,3) c_e_residual(0.5,4)_ 0.1968
     beta(0.5,3) c_e_residual(0.5,5)_ 0.96209999999999996
     beta(0.5,3) c_e_residual(0.5,6)_ 0.50760000000000005
     beta(0.5,3) c_e_residual(0.5,7)_ 1.107
     beta(0.5,3) c_e_residual(0.5,8)_ 2.8176000000000001
     beta(0.5,3) c_e_residual(0.5,9)_ 1.2209000000000001
     beta(0.5,3) c_e_residual(0.5,10)_ 0.49559999999999998
     beta(0.5,3) c_e_residual(0.5,11)_ 1.5207999999999999
     beta(0.5,3) c_e_residual(0.5,12)_ 0.153
     beta(0.5,3) c_e_residual(0.5,13)_ 0.25430000000000003
     beta(0.5,3) c_e_residual(0.5,14)_ -1.0039
     beta(0.5,3) c_e_residual(0.5,15)_ 0.54510000000000003
     beta(0.5,3) c_e_residual(0.5,16)_ 0.61780000000000002
     beta(0.5,3) c_e_residual(0.5,17)_ 1.0746
     beta(0.5,3) c_e_residual(0.5,18)_ -0.44159999999999999
     beta(0.5,3) c_e_residual(0.5,19)_ 1.3805000000000001
     beta(0.5,3) c_e_residual(0.5,20)_ 1.4064000000000001
     beta(0.5,3) c_e_residual(0.5,21)_ -0.90010000000000001
     beta(0.5,3) c_e_residual(0.5,22)_ 1.6914
     beta(0.5,3) c_e_residual(0.5,23)_ 0.43919999999999998
     beta(0.5,3) c_e_residual(0.5,24)_ 1.1642999999999999
     beta(0.5,3) c_e_residual(0.5,25)_ -0.66620000000000001
     beta(0.5,3) c_e_residual(0.5,26)_ -0.16139999999999999
     beta(0.5,3) c_e_residual(0.5,27)_ 1.7175
     beta(0.5,3) c_e_residual(0.5,28)_ 0.41120000000000001
     beta(0.5,3) c_e_residual(0.5,29)_ 0.79979999999999996
     beta(0.5,3) c_e_residual(0.5,30)_ 0.96950000000000003
     beta(0.5,3) c_e_residual(0.5,31)_ -1.5985
     beta(0.5,3) c_e_residual(0.5,32)_ 0.42809999999999998
     beta(0.5,3) c_e_residual(0.5,33)_ -0.35720000000000002
     beta(0.5,3) c_e_residual(0.5,34)_ -1.0251999999999999
     beta(0.5,3) c_e_residual(0.5,35)_ -0.63959999999999995
     beta(0.5,3) c_e_residual(0.5,36)_ 0.5494
     beta(0.5,3) c_e_residual(0.5,37)_ 1.5644
     beta(0.5,3) c_e_residual(0.5,38)_ -0.94310000000000005
     beta(0.5,3) c_e_residual(0.5,39)_ -0.433
     beta(0.5,3) c_u_subset.above(0.5,3)_ 1
     beta(0.5,3) c_u_subset.below(0.5,3)_ -1
     beta(0.5,4) c_e_residual(0.5,0)_ -0.3347
     beta(0.5,4) c_e_residual(0.5,1)_ -0.82840000000000003
     beta(0.5,4) c_e_residual(0.5,2)_ -1.2494000000000001
     beta(0.5,4) c_e_residual(0.5,3)_ 0.11650000000000001
     beta(0.5,4) c_e_residual(0.5,4)_ -0.63790000000000002
     beta(0.5,4) c_e_residual(0.5,5)_ 2.1038000000000001
     beta(0.5,4) c_e_residual(0.5,6)_ 1.7873000000000001
     beta(0.5,4) c_e_residual(0.5,7)_ 1.3415999999999999
     beta(0.5,4) c_e_residual(0.5,8)_ 2.1827000000000001
     beta(0.5,4) c_e_residual(0.5,9)_ 0.27789999999999998
     beta(0.5,4) c_e_residual(0.5,10)_ -0.61729999999999996
     beta(0.5,4) c_e_residual(0.5,11)_ -0.058799999999999998
     beta(0.5,4) c_e_residual(0.5,12)_ 0.89429999999999998
     beta(0.5,4) c_e_residual(0.5,13)_ 1.3284
     beta(0.5,4) c_e_residual(0.5,14)_ 1.1639999999999999
     beta(0.5,4) c_e_residual(0.5,15)_ -1.2936000000000001
     beta(0.5,4) c_e_residual(0.5,16)_ 0.90590000000000004
     beta(0.5,4) c_e_residual(0.5,17)_ 0.80579999999999996
     beta(0.5,4) c_e_residual(0.5,18)_ 0.079000000000000001
     beta(0.5,4) c_e_residual(0.5,19)_ -0.81659999999999999
     beta(0.5,4) c_e_residual(0.5,20)_ 0.6996
     beta(0.5,4) c_e_residual(0.5,21)_ -0.186
     beta(0.5,4) c_e_residual(0.5,22)_ 0.12920000000000001
     beta(0.5,4) c_e_residual(0.5,23)_ -0.0264
     beta(0.5,4) c_e_residual(0.5,24)_ -1.6597
     beta(0.5,4) c_e_residual(0.5,25)_ -0.072099999999999997
     beta(0.5,4) c_e_residual(0.5,26)_ 0.61450000000000005
     beta(0.5,4) c_e_residual(0.5,27)_ 0.60870000000000002
     beta(0.5,4) c_e_residual(0.5,28)_ 0.20680000000000001
     beta(0.5,4) c_e_residual(0.5,29)_ -0.24429999999999999
     beta(0.5,4) c_e_residual(0.5,30)_ -0.36820000000000003
     beta(0.5,4) c_e_residual(0.5,31)_ -0.68259999999999998
     beta(0.5,4) c_e_residual(0.5,32)_ -1.1466000000000001
     beta(0.5,4) c_e_residual(0.5,33)_ -0.47910000000000003
     beta(0.5,4) c_e_residual(0.5,34)_ -0.84640000000000004
     beta(0.5,4) c_e_residual(0.5,35)_ -1.3113999999999999
     beta(0.5,4) c_e_residual(0.5,36)_ -0.4844
     beta(0.5,4) c_e_residual(0.5,37)_ 0.67659999999999998
     beta(0.5,4) c_e_residual(0.5,38)_ 0.317
     beta(0.5,4) c_e_residual(0.5,39)_ 0.0224
     beta(0.5,4) c_u_subset.above(0.5,4)_ 1
     beta(0.5,4) c_u_subset.below(0.5,4)_ -1
     beta(0.5,5) c_e_residual(0.5,0)_ -0.77010000000000001
     beta(0.5,5) c_e_residual(0.5,1)_ -0.88570000000000004
     beta(0.5,5) c_e_residual(0.5,2)_ -0.28799999999999998
     beta(0.5,5) c_e_residual(0.5,3)_ -0.3337
     beta(0.5,5) c_e_residual(0.5,4)_ -0.25040000000000001
     beta(0.5,5) c_e_residual(0.5,5)_ 0.91469999999999996
     beta(0.5,5) c_e_residual(0.5,6)_ 1.4332
     beta(0.5,5) c_e_residual(0.5,7)_ 1.1119000000000001
     beta(0.5,5) c_e_residual(0.5,8)_ 2.9018999999999999
     beta(0.5,5) c_e_residual(0.5,9)_ 2.0642999999999998
     beta(0.5,5) c_e_residual(0.5,10)_ -0.45350000000000001
     beta(0.5,5) c_e_residual(0.5,11)_ -0.68149999999999999
     beta(0.5,5) c_e_residual(0.5,12)_ -0.58989999999999998
     beta(0.5,5) c_e_residual(0.5,13)_ 0.49230000000000002
     beta(0.5,5) c_e_residual(0.5,14)_ -0.38500000000000001
     beta(0.5,5) c_e_residual(0.5,15)_ -1.1662999999999999
     beta(0.5,5) c_e_residual(0.5,16)_ 0.30959999999999999
     beta(0.5,5) c_e_residual(0.5,17)_ 0.36309999999999998
     beta(0.5,5) c_e_residual(0.5,18)_ -0.60389999999999999
     beta(0.5,5) c_e_residual(0.5,19)_ -1.9601
     beta(0.5,5) c_e_residual(0.5,20)_ 0.56599999999999995
     beta(0.5,5) c_e_residual(0.5,21)_ 1.1288
     beta(0.5,5) c_e_residual(0.5,22)_ 0.055199999999999999
     beta(0.5,5) c_e_residual(0.5,23)_ -0.69769999999999999
     beta(0.5,5) c_e_residual(0.5,24)_ -0.25209999999999999
     beta(0.5,5) c_e_residual(0.5,25)_ 1.5644
     beta(0.5,5) c_e_residual(0.5,26)_ 0.8579
     beta(0.5,5) c_e_residual(0.5,27)_ 0.69799999999999995
     beta(0.5,5) c_e_residual(0.5,28)_ 0.26450000000000001
     beta(0.5,5) c_e_residual(0.5,29)_ -0.75629999999999997
     beta(0.5,5) c_e_residual(0.5,30)_ -0.049500000000000002
     beta(0.5,5) c_e_residual(0.5,31)_ -0.36370000000000002
     beta(0.5,5) c_e_residual(0.5,32)_ -0.0085000000000000006
     beta(0.5,5) c_e_residual(0.5,33)_ -0.72419999999999995
     beta(0.5,5) c_e_residual(0.5,34)_ -1.3991
     beta(0.5,5) c_e_residual(0.5,35)_ -1.3925000000000001
     beta(0.5,5) c_e_residual(0.5,36)_ 0.48399999999999999
     beta(0.5,5) c_e_residual(0.5,37)_ 0.41539999999999999
     beta(0.5,5) c_e_residual(0.5,38)_ 0.1716
     beta(0.5,5) c_e_residual(0.5,39)_ 0.73019999999999996
     beta(0.5,5) c_u_subset.above(0.5,5)_ 1
     beta(0.5,5) c_u_subset.below(0.5,5)_ -1
     above(0.5,0) objective 0.5
     above(0.5,0) c_e_residual(0.5,0)_ 1
     above(0.5,1) objective 0.5
     above(0.5,1) c_e_residual(0.5,1)_ 1
     above(0.5,2) objective 0.5
     above(0.5,2) c_e_residual(0.5,2)_ 1
     above(0.5,3) objective 0.5
     above(0.5,3) c_e_residual(0.5,3)_ 1
     above(0.5,4) objective 0.5
     above(0.5,4) c_e_residual(0.5,4)_ 1
     above(0.5,5) objective 0.5
     above(0.5,5) c_e_residual(0.5,5)_ 1
     above(0.5,6) objective 0.5
     above(0.5,6) c_e_residual(0.5,6)_ 1
     above(0.5,7) objective 0.5
     above(0.5,7) c_e_residual(0.5,7)_ 1
     above(0.5,8) objective 0.5
     above(0.5,8) c_e_residual(0.5,8)_ 1
     above(0.5,9) objective 0.5
     above(0.5,9) c_e_residual(0.5,9)_ 1
     above(0.5,10) objective 0.5
     above(0.5,10) c_e_residual(0.5,10)_ 1
     above(0.5,11) objective 0.5
     above(0.5,11) c_e_residual(0.5,11)_ 1
     above(0.5,12) objective 0.5
     above(0.5,12) c_e_residual(0.5,12)_ 1
     above(0.5,13) objective 0.5
     above(0.5,13) c_e_residual(0.5,13)_ 1
     above(0.5,14) objective 0.5
     above(0.5,14) c_e_residual(0.5,14)_ 1
     above(0.5,15) objective 0.5
     above(0.5,15) c_e_residual(0.5,15)_ 1
     above(0.5,16) objective 0.5
     above(0.5,16) c_e_residual(0.5,16)_ 1
     above(0.5,17) objective 0.5
     above(0.5,17) c_e_residual(0.5,17)_ 1
     above(0.5,18) objective 0.5
     above(0.5,18) c_e_residual(0.5,18)_ 1
     above(0.5,19) objective 0.5
     above(0.5,19) c_e_residual(0.5,19)_ 1
     above(0.5,20) objective 0.5
     above(0.5,20) c_e_residual(0.5,20)_ 1
     above(0.5,21) objective 0.5
     above(0.5,21) c_e_residual(0.5,21)_ 1
     above(0.5,22) objective 0.5
     above(0.5,22) c_e_residual(0.5,22)_ 1
     above(0.5,23) objective 0.5
     above(0.5,23) c_e_residual(0.5,23)_ 1
     above(0.5,24) objective 0.5
     above(0.5,24) c_e_residual(0.5,24)_ 1
     above(0.5,25) objective 0.5
     above(0.5,25) c_e_residual(0.5,25)_ 1
     above(0.5,26) objective 0.5
     above(0.5,26) c_e_residual(0.5,26)_ 1
     above(0.5,27) objective 0.5
     above(0.5,27) c_e_residual(0.5,27)_ 1
     above(0.5,28) objective 0.5
     above(0.5,28) c_e_residual(0.5,28)_ 1
     above(0.5,29) objective 0.5
     above(0.5,29) c_e_residual(0.5,29)_ 1
     above(0.5,30) objective 0.5
     above(0.5,30) c_e_residual(0.5,30)_ 1
     above(0.5,31) objective 0.5
     above(0.5,31) c_e_residual(0.5,31)_ 1
     above(0.5,32) objective 0.5
     above(0.5,32) c_e_residual(0.5,32)_ 1
     above(0.5,33) objective 0.5
     above(0.5,33) c_e_residual(0.5,33)_ 1
     above(0.5,34) objective 0.5
     above(0.5,34) c_e_residual(0.5,34)_ 1
     above(0.5,35) objective 0.5
     above(0.5,35) c_e_residual(0.5,35)_ 1
     above(0.5,36) objective 0.5
     above(0.5,36) c_e_residual(0.5,36)_ 1
     above(0.5,37) objective 0.5
     above(0.5,37) c_e_residual(0.5,37)_ 1
     above(0.5,38) objective 0.5
     above(0.5,38) c_e_residual(0.5,38)_ 1
     above(0.5,39) objective 0.5
     above(0.5,39) c_e_residual(0.5,39)_ 1
     below(0.5,0) objective 0.5
     below(0.5,0) c_e_residual(0.5,0)_ -1
     below(0.5,1) objective 0.5
     below(0.5,1) c_e_residual(0.5,1)_ -1
     below(0.5,2) objective 0.5
     below(0.5,2) c_e_residual(0.5,2)_ -1
     below(0.5,3) objective 0.5
     below(0.5,3) c_e_residual(0.5,3)_ -1
     below(0.5,4) objective 0.5
     below(0.5,4) c_e_residual(0.5,4)_ -1
     below(0.5,5) objective 0.5
     below(0.5,5) c_e_residual(0.5,5)_ -1
     below(0.5,6) objective 0.5
     below(0.5,6) c_e_residual(0.5,6)_ -1
     below(0.5,7) objective 0.5
     below(0.5,7) c_e_residual(0.5,7)_ -1
     below(0.5,8) objective 0.5
     below(0.5,8) c_e_residual(0.5,8)_ -1
     below(0.5,9) objective 0.5
     below(0.5,9) c_e_residual(0.5,9)_ -1
     below(0.5,10) objective 0.5
     below(0.5,10) c_e_residual(0.5,10)_ -1
     below(0.5,11) objective 0.5
     below(0.5,11) c_e_residual(0.5,11)_ -1
     below(0.5,12) objective 0.5
     below(0.5,12) c_e_residual(0.5,12)_ -1
     below(0.5,13) objective 0.5
     below(0.5,13) c_e_residual(0.5,13)_ -1
     below(0.5,14) objective 0.5
     below(0.5,14) c_e_residual(0.5,14)_ -1
     below(0.5,15) objective 0.5
     below(0.5,15) c_e_residual(0.5,15)_ -1
     below(0.5,16) objective 0.5
     below(0.5,16) c_e_residual(0.5,16)_ -1
     below(0.5,17) objective 0.5
     below(0.5,17) c_e_residual(0.5,17)_ -1
     below(0.5,18) objective 0.5
     below(0.5,18) c_e_residual(0.5,18)_ -1
     below(0.5,19) objective 0.5
     below(0.5,19) c_e_residual(0.5,19)_ -1
     below(0.5,20) objective 0.5
     below(0.5,20) c_e_residual(0.5,20)_ -1
     below(0.5,21) objective 0.5
     below(0.5,21) c_e_residual(0.5,21)_ -1
     below(0.5,22) objective 0.5
     below(0.5,22) c_e_residual(0.5,22)_ -1
     below(0.5,23) objective 0.5
     below(0.5,23) c_e_residual(0.5,23)_ -1
     below(0.5,24) objective 0.5
     below(0.5,24) c_e_residual(0.5,24)_ -1
     below(0.5,25) objective 0.5
     below(0.5,25) c_e_residual(0.5,25)_ -1
     below(0.5,26) objective 0.5
     below(0.5,26) c_e_residual(0.5,26)_ -1
     below(0.5,27) objective 0.5
     below(0.5,27) c_e_residual(0.5,27)_ -1
     below(0.5,28) objective 0.5
     below(0.5,28) c_e_residual(0.5,28)_ -1
     below(0.5,29) objective 0.5
     below(0.5,29) c_e_residual(0.5,29)_ -1
     below(0.5,30) objective 0.5
     below(0.5,30) c_e_residual(0.5,30)_ -1
     below(0.5,31) objective 0.5
     below(0.5,31) c_e_residual(0.5,31)_ -1
     below(0.5,32) objective 0.5
     below(0.5,32) c_e_residual(0.5,32)_ -1
     below(0.5,33) objective 0.5
     below(0.5,33) c_e_residual(0.5,33)_ -1
     below(0.5,34) objective 0.5
     below(0.5,34) c_e_residual(0.5,34)_ -1
     below(0.5,35) objective 0.5
     below(0.5,35) c_e_residual(0.5,35)_ -1
     below(0.5,36) objective 0.5
     below(0.5,36) c_e_residual(0.5,36)_ -1
     below(0.5,37) objective 0.5
     below(0.5,37) c_e_residual(0.5,37)_ -1
     below(0.5,38) objective 0.5
     below(0.5,38) c_e_residual(0.5,38)_ -1
     below(0.5,39) objective 0.5
     below(0.5,39) c_e_residual(0.5,39)_ -1
     MARK0000 'MARKER' 'INTORG'
     subset.z(0.5,0) c_u_subset.size(0.5)_ 1
     subset.z(0.5,0) c_u_subset.above(0.5,0)_ -10
     subset.z(0.5,0) c_u_subset.below(0.5,0)_ -10
     subset.z(0.5,1) c_u_subset.size(0.5)_ 1
     subset.z(0.5,1) c_u_subset.above(0.5,1)_ -10
     subset.z(0.5,1) c_u_subset.below(0.5,1)_ -10
     subset.z(0.5,2) c_u_subset.size(0.5)_ 1
     subset.z(0.5,2) c_u_subset.above(0.5,2)_ -10
     subset.z(0.5,2) c_u_subset.below(0.5,2)_ -10
     subset.z(0.5,3) c_u_subset.size(0.5)_ 1
     subset.z(0.5,3) c_u_subset.above(0.5,3)_ -10
     subset.z(0.5,3) c_u_subset.below(0.5,3)_ -10
     subset.z(0.5,4) c_u_subset.size(0.5)_ 1
     subset.z(0.5,4) c_u_subset.above(0.5,4)_ -10
     subset.z(0.5,4) c_u_subset.below(0.5,4)_ -10
     subset.z(0.5,5) c_u_subset.size(0.5)_ 1
     subset.z(0.5,5) c_u_subset.above(0.5,5)_ -10
     subset.z(0.5,5) c_u_subset.below(0.5,5)_ -10
     MARK0001 'MARKER' 'INTEND'
RHS
     RHS c_e_residual(0.5,0)_ -0.2082
     RHS c_e_residual(0.5,1)_ -3.569
     RHS c_e_residual(0.5,2)_ -2.2359
     RHS c_e_residual(0.5,3)_ 1.2647999999999999
     RHS c_e_residual(0.5,4)_ -0.4556
     RHS c_e_residual(0.5,5)_ -0.72119999999999995
     RHS c_e_residual(0.5,6)_ -1.6990000000000001
     RHS c_e_residual(0.5,7)_ 1.9342999999999999
     RHS c_e_residual(0.5,8)_ 0.3095
     RHS c_e_residual(0.5,9)_ 2.0144000000000002
     RHS c_e_residual(0.5,10)_ 1.1989000000000001
     RHS c_e_residual(0.5,11)_ -3.1055000000000001
     RHS c_e_residual(0.5,12)_ 1.2122999999999999
     RHS c_e_residual(0.5,13)_ 6.1993
     RHS c_e_residual(0.5,14)_ 1.1936
     RHS c_e_residual(0.5,15)_ -0.6855
     RHS c_e_residual(0.5,16)_ 0.1108
     RHS c_e_residual(0.5,17)_ -1.3160000000000001
     RHS c_e_residual(0.5,18)_ -2.1814
     RHS c_e_residual(0.5,19)_ -3.5064000000000002
     RHS c_e_residual(0.5,20)_ 7.5647000000000002
     RHS c_e_residual(0.5,21)_ -1.6588000000000001
     RHS c_e_residual(0.5,22)_ 0.37019999999999997
     RHS c_e_residual(0.5,23)_ -2.2313000000000001
     RHS c_e_residual(0.5,24)_ -0.92710000000000004
     RHS c_e_residual(0.5,25)_ 2.4908999999999999
     RHS c_e_residual(0.5,26)_ -0.14050000000000001
     RHS c_e_residual(0.5,27)_ -1.619
     RHS c_e_residual(0.5,28)_ 5.2752999999999997
     RHS c_e_residual(0.5,29)_ -1.5313000000000001
     RHS c_e_residual(0.5,30)_ -1.9258999999999999
     RHS c_e_residual(0.5,31)_ -0.37259999999999999
     RHS c_e_residual(0.5,32)_ -0.90590000000000004
     RHS c_e_residual(0.5,33)_ 0.59209999999999996
     RHS c_e_residual(0.5,34)_ 0.73440000000000005
     RHS c_e_residual(0.5,35)_ 2.8433000000000002
     RHS c_e_residual(0.5,36)_ 1.7528999999999999
     RHS c_e_residual(0.5,37)_ -6.2516999999999996
     RHS c_e_residual(0.5,38)_ 0.378
     RHS c_e_residual(0.5,39)_ 2.6082999999999998
     RHS c_u_subset.size(0.5)_ 2
     RHS c_u_subset.above(0.5,0)_ 0
     RHS c_u_subset.above(0.5,1)_ 0
     RHS c_u_subset.above(0.5,2)_ 0
     RHS c_u_subset.above(0.5,3)_ 0
     RHS c_u_subset.above(0.5,4)_ 0
     RHS c_u_subset.above(0.5,5)_ 0
     RHS c_u_subset.below(0.5,0)_ 0
     RHS c_u_subset.below(0.5,1)_ 0
     RHS c_u_subset.below(0.5,2)_ 0
     RHS c_u_subset.below(0.5,3)_ 0
     RHS c_u_subset.below(0.5,4)_ 0
     RHS c_u_subset.below(0.5,5)_ 0
BOUNDS
 FR BOUND intercept(0.5)
 FR BOUND beta(0.5,0)
 FR BOUND beta(0.5,1)
 FR BOUND beta(0.5,2)
 FR BOUND beta(0.5,3)
 FR BOUND beta(0.5,4)
 FR BOUND beta(0.5,5)
 LO BOUND above(0.5,0) 0
 LO BOUND above(0.5,1) 0
 LO BOUND above(0.5,2) 0
 LO BOUND above(0.5,3) 0
 LO BOUND above(0.5,4) 0
 LO BOUND above(0.5,5) 0
 LO BOUND above(0.5,6) 0
 LO BOUND above(0.5,7) 0
 LO BOUND above(0.5,8) 0
 LO BOUND above(0.5,9) 0
 LO BOUND above(0.5,10) 0
 LO BOUND above(0.5,11) 0
 LO BOUND above(0.5,12) 0
 LO BOUND above(0.5,13) 0
 LO BOUND above(0.5,14) 0
 LO BOUND above(0.5,15) 0
 LO BOUND above(0.5,16) 0
 LO BOUND above(0.5,17) 0
 LO BOUND above(0.5,18) 0
 LO BOUND above(0.5,19) 0
 LO BOUND above(0.5,20) 0
 LO BOUND above(0.5,21) 0
 LO BOUND above(0.5,22) 0
 LO BOUND above(0.5,23) 0
 LO BOUND above(0.5,24) 0
 LO BOUND above(0.5,25) 0
 LO BOUND above(0.5,26) 0
 LO BOUND above(0.5,27) 0
 LO BOUND above(0.5,28) 0
 LO BOUND above(0.5,29) 0
 LO BOUND above(0.5,30) 0
 LO BOUND above(0.5,31) 0
 LO BOUND above(0.5,32) 0
 LO BOUND above(0.5,33) 0
 LO BOUND above(0.5,34) 0
 LO BOUND above(0.5,35) 0
 LO BOUND above(0.5,36) 0
 LO BOUND above(0.5,37) 0
 LO BOUND above(0.5,38) 0
 LO BOUND above(0.5,39) 0
 LO BOUND below(0.5,0) 0
 LO BOUND below(0.5,1) 0
 LO BOUND below(0.5,2) 0
 LO BOUND below(0.5,3) 0
 LO BOUND below(0.5,4) 0
 LO BOUND below(0.5,5) 0
 LO BOUND below(0.5,6) 0
 LO BOUND below(0.5,7) 0
 LO BOUND below(0.5,8) 0
 LO BOUND below(0.5,9) 0
 LO BOUND below(0.5,10) 0
 LO BOUND below(0.5,11) 0
 LO BOUND below(0.5,12) 0
 LO BOUND below(0.5,13) 0
 LO BOUND below(0.5,14) 0
 LO BOUND below(0.5,15) 0
 LO BOUND below(0.5,16) 0
 LO BOUND below(0.5,17) 0
 LO BOUND below(0.5,18) 0
 LO BOUND below(0.5,19) 0
 LO BOUND below(0.5,20) 0
 LO BOUND below(0.5,21) 0
 LO BOUND below(0.5,22) 0
 LO BOUND below(0.5,23) 0
 LO BOUND below(0.5,24) 0
 LO BOUND below(0.5,25) 0
 LO BOUND below(0.5,26) 0
 LO BOUND below(0.5,27) 0
 LO BOUND below(0.5,28) 0
 LO BOUND below(0.5,29) 0
 LO BOUND below(0.5,30) 0
 LO BOUND below(0.5,31) 0
 LO BOUND below(0.5,32) 0
 LO BOUND below(0.5,33) 0
 LO BOUND below(0.5,34) 0
 LO BOUND below(0.5,35) 0
 LO BOUND below(0.5,36) 0
 LO BOUND below(0.5,37) 0
 LO BOUND below(0.5,38) 0
 LO BOUND below(0.5,39) 0
 BV BOUND subset.z(0.5,0)
 BV BOUND subset.z(0.5,1)
 BV BOUND subset.z(0.5,2)
 BV BOUND subset.z(0.5,3)
 BV BOUND subset.z(0.5,4)
 BV BOUND subset.z(0.5,5)
ENDATA
